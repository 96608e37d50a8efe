#include "model/decoder/hazards.h"

#include <algorithm>

namespace blitsim::decoder {

std::uint16_t Hazards::add(const job::Job& job) {
  const Region writes{job.destination.address, {job.x.written_px, job.y.written_px}};
  const Region reads =
      job.has_source() ? Region{job.source.address, job.footprint_px(job.written())} : Region{};
  const auto conflict = std::ranges::find_if(
      written_, [&](const Region& earlier) { return earlier.overlaps(writes) || earlier.overlaps(reads); });
  const auto distance =
      static_cast<std::uint16_t>(conflict == written_.end() ? 0 : conflict - written_.begin() + 1);

  written_.push_front(writes);
  if (written_.size() >= job_slots_) written_.pop_back();
  return distance;
}

}  // namespace blitsim::decoder
