// Where glDrawPixels and glCopyPixels put their pixels.

#include <cmath>

#include "reference/gl/calls/calls.h"
#include "reference/gl/calls/pixel_path.h"

namespace blitsim::gl {
namespace {

void viewport(Command& command) { command.context().pixels.viewport = take_sized_rect(command); }

template <std::size_t kCount, bool kVector>
std::array<double, 4> take_point(Command& command) {
  std::array<double, 4> point{0, 0, 0, 1};
  if constexpr (kVector) {
    std::ranges::copy(command.take_numbers(kCount, Type::Real), point.begin());
  } else {
    std::generate_n(point.begin(), kCount, [&] { return command.take_real(); });
  }
  return point;
}

template <std::size_t kCount, bool kVector>
void window_position(Command& command) {
  const auto point = take_point<kCount, kVector>(command);
  command.context().pixels.raster_position = {point[0], point[1]};
}

/// Matrices are the 3D pipeline's business, so the point counts as being in clip coordinates.
template <std::size_t kCount, bool kVector>
void raster_position(Command& command) {
  const auto [x, y, z, w] = take_point<kCount, kVector>(command);
  PixelState& state = command.context().pixels;
  const Extent& window = command.context().draw_window.default_extent;
  const Rect view = state.viewport.value_or(Rect{0, 0, window.width_px, window.height_px});
  state.raster_position.reset();
  command.outcome().not_simulated = "the raster position assumes identity matrices; glWindowPos needs none";
  if (w <= 0 || std::max({std::abs(x), std::abs(y), std::abs(z)}) > w) return;
  state.raster_position = {std::lerp(view.x0, view.x1, (x / w + 1) / 2),
                           std::lerp(view.y0, view.y1, (y / w + 1) / 2)};
}

}  // namespace

Handlers raster_position_calls() {
  return {
      {"glViewport", viewport},
      {"glWindowPos2s", window_position<2, false>},
      {"glWindowPos2i", window_position<2, false>},
      {"glWindowPos2f", window_position<2, false>},
      {"glWindowPos2d", window_position<2, false>},
      {"glWindowPos2sv", window_position<2, true>},
      {"glWindowPos2iv", window_position<2, true>},
      {"glWindowPos2fv", window_position<2, true>},
      {"glWindowPos2dv", window_position<2, true>},
      {"glWindowPos3s", window_position<3, false>},
      {"glWindowPos3i", window_position<3, false>},
      {"glWindowPos3f", window_position<3, false>},
      {"glWindowPos3d", window_position<3, false>},
      {"glWindowPos3sv", window_position<3, true>},
      {"glWindowPos3iv", window_position<3, true>},
      {"glWindowPos3fv", window_position<3, true>},
      {"glWindowPos3dv", window_position<3, true>},
      {"glRasterPos2s", raster_position<2, false>},
      {"glRasterPos2i", raster_position<2, false>},
      {"glRasterPos2f", raster_position<2, false>},
      {"glRasterPos2d", raster_position<2, false>},
      {"glRasterPos2sv", raster_position<2, true>},
      {"glRasterPos2iv", raster_position<2, true>},
      {"glRasterPos2fv", raster_position<2, true>},
      {"glRasterPos2dv", raster_position<2, true>},
      {"glRasterPos3s", raster_position<3, false>},
      {"glRasterPos3i", raster_position<3, false>},
      {"glRasterPos3f", raster_position<3, false>},
      {"glRasterPos3d", raster_position<3, false>},
      {"glRasterPos3sv", raster_position<3, true>},
      {"glRasterPos3iv", raster_position<3, true>},
      {"glRasterPos3fv", raster_position<3, true>},
      {"glRasterPos3dv", raster_position<3, true>},
      {"glRasterPos4s", raster_position<4, false>},
      {"glRasterPos4i", raster_position<4, false>},
      {"glRasterPos4f", raster_position<4, false>},
      {"glRasterPos4d", raster_position<4, false>},
      {"glRasterPos4sv", raster_position<4, true>},
      {"glRasterPos4iv", raster_position<4, true>},
      {"glRasterPos4fv", raster_position<4, true>},
      {"glRasterPos4dv", raster_position<4, true>},
  };
}

}  // namespace blitsim::gl
