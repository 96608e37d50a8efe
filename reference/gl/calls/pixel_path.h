#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "reference/gl/client_format.h"
#include "reference/gl/command.h"

// What all pixel transfers share: their source, GL's arithmetic on it, and the blits that carry it out.
namespace blitsim::gl {

/// A rectangle of source pixels, and what happens to them on their way.
struct Processing {
  Rect rect;  ///< The pixels that give a result: GL_REDUCE has taken its margin off.
  Transfer transfer;

  [[nodiscard]] std::int32_t width_px() const { return rect.x1 - rect.x0; }
  [[nodiscard]] std::int32_t height_px() const { return rect.y1 - rect.y0; }
};

/// Applies the state of glPixelTransfer, and the convolution filter if `convolves`.
[[nodiscard]] Processing process(Command& command, Content content, const Rect& rect, bool convolves);

/// A rectangle from its corner and size. Unlike take_region, it always keeps its size. Throws Error if a size
/// is negative.
[[nodiscard]] Rect sized_rect(std::int32_t x, std::int32_t y, std::int32_t width_px, std::int32_t height_px);
/// Takes x, y, the width and, if `has_height`, the height.
[[nodiscard]] Rect take_sized_rect(Command& command, bool has_height = true);

/// Blits from the read framebuffer, with no destination or rectangles yet: two if depth and stencil are
/// separate images. Throws Error if it cannot be read.
[[nodiscard]] std::vector<Blit> read_sources(Command& command, Aspect aspect);
/// Throws Error unless both or neither hold integers.
void require_like_colors(const Format& source, Content destination);

/// A blit from the whole of an image, likewise unfinished.
[[nodiscard]] Blit source_blit(const ImageView& source, Aspect aspect);
/// `blit`, aimed at a rectangle of an image.
[[nodiscard]] Blit aimed(Blit blit, const ImageView& destination, const Rect& rect);

/// Adds the operations that carry out `blit` on the pixels of `processing`, through temporary images where
/// the engine cannot do it in one pass. `kind` is for Outcome::kind, unless the pixels are convolved.
void add_transfer(Command& command, std::string_view kind, Blit blit, const Processing& processing);

}  // namespace blitsim::gl
