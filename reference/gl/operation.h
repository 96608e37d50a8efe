#pragma once

#include <array>
#include <cstdint>
#include <variant>

#include "reference/gl/image.h"

namespace blitsim::gl {

enum class Filter : std::uint8_t { Nearest, Linear };

/// Copies a rectangle into one destination image. The formats and sample counts are a pair that GL allows.
struct Blit {
  ImageView source;
  ImageView destination;
  Aspect aspect = Aspect::Color;
  Rect source_rect;       ///< As the call gave it: unclipped, perhaps backwards.
  Rect destination_rect;  ///< Likewise.
  Rect read_bounds;       ///< The read framebuffer. Inside the source image.
  Rect write_bounds;      ///< The draw framebuffer, cut by the scissor box. Inside the destination image.
  Filter filter = Filter::Nearest;
  bool convert_srgb = false;  ///< Decode an sRGB source and encode an sRGB destination.
};

/// Sets every sample in a rectangle of one image.
struct Clear {
  ImageView destination;
  Aspect aspect = Aspect::Color;
  Rect rect;  ///< Inside the image.

  std::array<double, 4> color{};  ///< A double holds every float, int and unsigned exactly.
  std::array<bool, 4> color_mask{true, true, true, true};
  bool color_is_undefined = false;  ///< The value's type is not the buffer's, so GL promises nothing.
  bool convert_srgb = false;        ///< Encode the colour for an sRGB destination.
  double depth = 0;
  std::uint32_t stencil = 0;
  std::uint32_t stencil_mask = ~0U;
};

/// What a valid call does to pixels. A call with several buffers or layers becomes several operations.
using Operation = std::variant<Blit, Clear>;

}  // namespace blitsim::gl
