#include "reference/pixels/coordinates.h"

#include <algorithm>
#include <cstdlib>

namespace blitsim::reference {
namespace {

using Wide = __int128_t;

struct Interval {
  std::int64_t from = 0;
  std::int64_t to = 0;

  [[nodiscard]] std::int64_t length() const { return to - from; }
};

Interval along_x(const gl::Rect& rect) { return {rect.x0, rect.x1}; }
Interval along_y(const gl::Rect& rect) { return {rect.y0, rect.y1}; }

using Along = Interval (*)(const gl::Rect&);

Wide floor_divide(Wide a, Wide b) { return a / b - (a % b != 0 && (a < 0) != (b < 0) ? 1 : 0); }

bool is_scaled(const gl::Blit& blit, Along along) {
  return std::abs(along(blit.source_rect).length()) != std::abs(along(blit.destination_rect).length());
}

struct Axis {
  std::int32_t start = 0;
  std::vector<Taps> taps;

  [[nodiscard]] std::int32_t end() const { return start + static_cast<std::int32_t>(taps.size()); }
  // The mapping is monotonic, so the extremes are at the ends.
  [[nodiscard]] std::int32_t read_start() const { return std::min(taps.front().first, taps.back().first); }
  [[nodiscard]] std::int32_t read_end() const {
    return std::max(taps.front().second, taps.back().second) + 1;
  }
};

Axis map_axis(const gl::Blit& blit, Along along, bool filtered) {
  const Interval source = along(blit.source_rect);
  const Interval destination = along(blit.destination_rect);
  const Interval readable = along(blit.read_bounds);
  const Interval writable = along(intersect(forwards(blit.destination_rect), blit.write_bounds));
  const auto clamp = [&](Wide tap) {
    return static_cast<std::int32_t>(std::clamp<Wide>(tap, readable.from, readable.to - 1));
  };

  Axis axis;
  if (source.length() == 0) return axis;
  for (std::int64_t x = writable.from; x < writable.to; ++x) {
    // u(x) = numerator / denominator
    const Wide denominator = Wide{2} * destination.length();
    const Wide numerator = source.from * denominator + Wide{2 * (x - destination.from) + 1} * source.length();
    const Wide nearest = floor_divide(numerator, denominator);
    if (nearest < readable.from || nearest >= readable.to) continue;

    const Wide position =
        filtered ? floor_divide(256 * numerator - 128 * denominator + denominator / 2, denominator)
                 : 256 * nearest;
    const auto weight = static_cast<std::uint32_t>(position & 255);
    if (axis.taps.empty()) axis.start = static_cast<std::int32_t>(x);
    axis.taps.push_back({clamp(position >> 8), clamp((position >> 8) + (weight != 0 ? 1 : 0)), weight});
  }
  return axis;
}

}  // namespace

gl::Rect forwards(const gl::Rect& rect) {
  return {std::min(rect.x0, rect.x1), std::min(rect.y0, rect.y1), std::max(rect.x0, rect.x1),
          std::max(rect.y0, rect.y1)};
}

Mapping map_pixels(const gl::Blit& blit) {
  const bool filtered =
      blit.filter == gl::Filter::Linear && (is_scaled(blit, along_x) || is_scaled(blit, along_y));
  Axis x = map_axis(blit, along_x, filtered);
  Axis y = map_axis(blit, along_y, filtered);
  if (x.taps.empty() || y.taps.empty()) return {};
  return {.filtered = filtered,
          .written = {x.start, y.start, x.end(), y.end()},
          .read = {x.read_start(), y.read_start(), x.read_end(), y.read_end()},
          .columns = std::move(x.taps),
          .rows = std::move(y.taps)};
}

}  // namespace blitsim::reference
