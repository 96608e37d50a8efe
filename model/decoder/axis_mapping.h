#pragma once

#include <cstdint>

#include "model/job/job.h"

namespace blitsim::decoder {

/// One axis of a blit, as the call gave it.
struct AxisRequest {
  std::int32_t source_from = 0;
  std::int32_t source_to = 0;
  std::int32_t destination_from = 0;
  std::int32_t destination_to = 0;
  surface::Interval readable_px;
  surface::Interval writable_px;

  [[nodiscard]] bool is_scaled() const;
};

/// Clips an axis and finds its start and step. `written_px` is empty if nothing is left.
[[nodiscard]] job::Axis map_axis(const AxisRequest& request, bool linear);

/// Each pixel reads the source pixel at its own place.
[[nodiscard]] job::Axis identity_axis(const surface::Interval& pixels);

}  // namespace blitsim::decoder
