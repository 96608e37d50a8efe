#include "reference/gl/device.h"

#include "reference/gl/error.h"

namespace blitsim::gl {

std::int32_t Device::grant_samples(std::int32_t requested) const {
  require_not_negative("samples", requested);
  const std::int64_t granted = rounded_samples(requested);
  if (granted > limits_.max_samples) {
    fail(GL_INVALID_OPERATION, "{} samples were asked for, but the most is {}", requested,
         limits_.max_samples);
  }
  return static_cast<std::int32_t>(granted);
}

Storage Device::allocate(Storage storage, const std::string& label, const std::string& tiling) {
  if (storage.format == nullptr || storage.extent.empty()) return storage;
  const auto [width_px, height_px, layers] = storage.extent;
  auto image = std::make_unique<const Image>(
      Image{++last_image_id_, label, storage.format, width_px, height_px, layers, storage.samples, tiling});
  if (!allocator_.allocate(*image)) {
    fail(GL_OUT_OF_MEMORY, "{} ({}x{} {}, {} layers, {} samples) does not fit in the simulated memory", label,
         width_px, height_px, storage.format->name, layers, storage.samples);
  }
  storage.image = {image.release(), [&allocator = allocator_](const Image* unused) {
                     const std::unique_ptr<const Image> owner{unused};
                     allocator.release(*owner);
                   }};
  return storage;
}

std::shared_ptr<const Image> Device::allocate_buffer(std::uint64_t size_bytes, const std::string& label) {
  if (size_bytes > INT32_MAX)
    fail(GL_OUT_OF_MEMORY, "{} has {} bytes, but the most is {}", label, size_bytes, INT32_MAX);
  return allocate({GL_R8UI, find_format(GL_R8UI), {static_cast<std::int32_t>(size_bytes), 1}}, label,
                  "linear")
      .image;
}

ImageView Device::view_buffer(const Packing& packing, const Format& format, std::int32_t width_px,
                              std::int32_t height_px) {
  return {std::make_shared<const Image>(
      Image{++last_image_id_, packing.buffer->label, &format, width_px, height_px, 1, 1, "linear", packing})};
}

}  // namespace blitsim::gl
