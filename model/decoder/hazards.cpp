#include "model/decoder/hazards.h"

#include <algorithm>

namespace blitsim::decoder {

std::uint16_t Hazards::add(const Region& writes, std::initializer_list<Region> reads) {
  const auto conflict = std::ranges::find_if(written_, [&](const Region& earlier) {
    return earlier.overlaps(writes) ||
           std::ranges::any_of(reads, [&](const Region& read) { return earlier.overlaps(read); });
  });
  const auto distance =
      static_cast<std::uint16_t>(conflict == written_.end() ? 0 : conflict - written_.begin() + 1);

  written_.push_front(writes);
  if (written_.size() >= job_slots_) written_.pop_back();
  return distance;
}

}  // namespace blitsim::decoder
