#pragma once

#include <cstdint>
#include <vector>

#include "reference/gl/operation.h"

// "Coordinates" in docs/numerics.md.
namespace blitsim::reference {

/// The source columns of one destination column, or the source rows of one destination row.
struct Taps {
  std::int32_t first = 0;
  std::int32_t second = 0;   ///< The same as `first` if it has no weight.
  std::uint32_t weight = 0;  ///< Of `second`, in 1/256.
};

/// Which pixels a blit writes, and where each comes from.
struct Mapping {
  bool filtered = false;
  gl::Rect written;           ///< All zero if there are none.
  gl::Rect read;              ///< Bounds every tap.
  std::vector<Taps> columns;  ///< From `written.x0` on.
  std::vector<Taps> rows;     ///< From `written.y0` on.
};

[[nodiscard]] Mapping map_pixels(const gl::Blit& blit);

/// The same pixels, with neither axis running backwards.
[[nodiscard]] gl::Rect forwards(const gl::Rect& rect);

}  // namespace blitsim::reference
