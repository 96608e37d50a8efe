#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <variant>

#include "reference/gl/image.h"

namespace blitsim::gl {

enum class Filter : std::uint8_t { Nearest, Linear };

using Color = std::array<float, 4>;

enum class Border : std::uint8_t { Constant, Replicate };

/// Tap (n, m) of the pixel at (x, y) is the pixel at (x + n - width / 2, y + m - height / 2). GL_REDUCE is a
/// blit whose source rectangle leaves out the pixels that would need a border.
struct Convolution {
  static constexpr std::uint8_t kUnfiltered = 4;

  ImageView kernel;  ///< GL_RGBA32F, at least 1x1.
  /// For R, G, B and A: the channel of the kernel that weights it. An unfiltered one is the centre tap's.
  std::array<std::uint8_t, 4> weight_channels{0, 1, 2, 3};
  Rect image_rect;  ///< Taps outside it take the border. It holds the blit's source rectangle.
  Border border = Border::Replicate;
  Color border_color{};
};

/// GL's pixel transfer, between widening and narrowing, in the order of the members. Depth counts as red.
struct Transfer {
  Color scale{1, 1, 1, 1};
  Color bias{};
  std::optional<Convolution> convolution;  ///< Only in a blit that is neither scaled nor mirrored.
  Color post_scale{1, 1, 1, 1};
  Color post_bias{};
  bool sum_luminance = false;  ///< R becomes R + G + B.
  bool clamp = false;          ///< To 0..1.
};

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

  /// Protects channels of a colour destination that is not packed. No byte may hold both kinds.
  std::array<bool, 4> color_mask{true, true, true, true};
  /// Moves each sample's bits, whatever the formats, which have the same size. Neither scaled nor mirrored.
  bool reinterpret = false;
  /// Only for GL_NEAREST between single-sampled images, of depth alone or of colour that is not integer.
  std::shared_ptr<const Transfer> transfer;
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

/// Makes a rectangle of one image undefined.
struct Invalidate {
  ImageView destination;
  Aspect aspect = Aspect::Color;
  Rect rect;  ///< Inside the image.
};

/// A display is to show an image. That changes no pixel.
struct Present {
  ImageView destination;
};

/// What a valid call does to pixels. A call with several buffers or layers becomes several operations.
using Operation = std::variant<Blit, Clear, Invalidate, Present>;

}  // namespace blitsim::gl
