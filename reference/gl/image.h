#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>

#include "reference/gl/format.h"

namespace blitsim::gl {

/// Pixels from (x0, y0) up to but excluding (x1, y1). Only a blit's rectangles may run backwards.
struct Rect {
  std::int32_t x0 = 0;
  std::int32_t y0 = 0;
  std::int32_t x1 = 0;
  std::int32_t y1 = 0;

  [[nodiscard]] constexpr bool empty() const { return x0 >= x1 || y0 >= y1; }
  [[nodiscard]] constexpr bool contains(std::int64_t x, std::int64_t y) const {
    return x >= x0 && x < x1 && y >= y0 && y < y1;
  }
  bool operator==(const Rect&) const = default;
};

[[nodiscard]] constexpr Rect intersect(const Rect& a, const Rect& b) {
  return {std::max(a.x0, b.x0), std::max(a.y0, b.y0), std::min(a.x1, b.x1), std::min(a.y1, b.y1)};
}

/// The storage of a renderbuffer, a window buffer, or one level of a texture. It never changes shape:
/// specifying storage again makes a new image.
struct Image {
  std::uint64_t id = 0;  ///< Never reused.
  std::string label;     ///< For messages: "texture 3 level 1".
  const Format* format = nullptr;
  std::int32_t width_px = 0;
  std::int32_t height_px = 0;
  std::int32_t layers = 1;
  std::int32_t samples = 1;  ///< 1, 2, 4, 8 or 16.
  std::string tiling;        ///< A layout that the scenario asked for; empty leaves it to the hardware.

  [[nodiscard]] Rect bounds() const { return {0, 0, width_px, height_px}; }
};

/// One layer of an image. It keeps the storage alive, even after GL has deleted the object.
struct ImageView {
  std::shared_ptr<const Image> image;
  std::int32_t layer = 0;

  bool operator==(const ImageView&) const = default;
};

/// Gives images their memory. It must outlive every image.
class ImageAllocator {
 public:
  virtual ~ImageAllocator() = default;

  /// False makes the call raise GL_OUT_OF_MEMORY.
  [[nodiscard]] virtual bool allocate(const Image& image) = 0;
  /// Called when the last reference to an allocated image goes.
  virtual void release(const Image& image) = 0;
};

/// The part of an image that a call addresses.
enum class Aspect : std::uint8_t { Color, Depth, Stencil, DepthStencil };

}  // namespace blitsim::gl
