#include "model/datapath/taps.h"

#include <algorithm>

namespace blitsim::datapath {

Taps find_taps(const job::Axis& axis, const surface::Interval& positions, unsigned samples_log2,
               std::int32_t footprint_begin_px, Scratch& scratch) {
  const auto count = static_cast<std::size_t>(positions.size());
  const std::size_t padded = whole_vectors(count);
  Word* first = scratch.reserve(3 * padded);
  Word* second = first + padded;
  Word* weight = second + padded;
  const job::Axis local = axis;  // The stores below cannot alias a copy.
  const std::int32_t last = positions.end - 1;
  std::int32_t next = positions.begin;
  for (std::size_t i = 0; i < padded; ++i, ++next) {
    const std::int32_t position = local.position(std::min(next, last) >> samples_log2);
    const std::int32_t tap = position >> job::Axis::kWeightBits;
    first[i] = static_cast<Word>(local.clamp(tap) - footprint_begin_px);
    second[i] = static_cast<Word>(local.clamp(tap + 1) - footprint_begin_px);
    weight[i] = static_cast<Word>(position & ((1 << job::Axis::kWeightBits) - 1));
  }
  return {count, first, second, weight};
}

}  // namespace blitsim::datapath
