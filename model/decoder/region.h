#pragma once

#include <cstdint>

#include "model/surface/box.h"
#include "reference/gl/operation.h"

namespace blitsim::decoder {

[[nodiscard]] inline surface::Box to_box(const gl::Rect& rect) {
  return {{rect.x0, rect.x1}, {rect.y0, rect.y1}};
}

[[nodiscard]] inline const gl::ImageView& destination_of(const gl::Operation& operation) {
  return std::visit([](const auto& kind) -> const gl::ImageView& { return kind.destination; }, operation);
}

/// The image that has the memory: a packed one is only a view.
[[nodiscard]] inline const gl::Image& storage_of(const gl::Image& image) {
  return image.packing ? *image.packing->buffer : image;
}

/// A box of pixels in one layer of an image that has memory.
struct Region {
  std::uint64_t image_id = 0;
  std::int32_t layer = 0;
  surface::Box pixels;

  /// In a packed image, this is the buffer from the first byte of `pixels` to the last.
  [[nodiscard]] static Region of(const gl::ImageView& view, const surface::Box& pixels) {
    const std::optional<gl::Packing>& packing = view.image->packing;
    if (!packing || pixels.empty()) return {storage_of(*view.image).id, view.layer, pixels};
    const auto offset = [&packing](std::int64_t x, std::int64_t y) {
      return static_cast<std::int32_t>(packing->offset_bytes + y * packing->stride_bytes +
                                       x * packing->pixel_bytes);
    };
    return {packing->buffer->id,
            0,
            {{offset(pixels.x.begin, pixels.y.begin), offset(pixels.x.end, pixels.y.end - 1)}, {0, 1}}};
  }

  [[nodiscard]] bool shares_layer(const Region& other) const {
    return image_id == other.image_id && layer == other.layer;
  }
  [[nodiscard]] bool contains(const Region& other) const {
    return shares_layer(other) && pixels.contains(other.pixels);
  }
  [[nodiscard]] bool overlaps(const Region& other) const {
    return shares_layer(other) && !intersect(pixels, other.pixels).empty();
  }
};

}  // namespace blitsim::decoder
