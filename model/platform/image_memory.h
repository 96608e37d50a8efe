#pragma once

#include <cstdint>
#include <span>

#include "model/decoder/surface_table.h"
#include "model/hardware/description.h"
#include "model/memory/backing_store.h"

namespace blitsim::platform {

/// The images in simulated memory, as the host sees them: untimed, and a row at a time.
class ImageMemory {
 public:
  /// No image lies in the first `reserved_bytes`.
  ImageMemory(const hardware::Description& hardware, std::uint64_t reserved_bytes);

  [[nodiscard]] memory::BackingStore& store() { return store_; }
  [[nodiscard]] const decoder::SurfaceTable& surfaces() const { return surfaces_; }

  /// False if there is no room. The image must stay in place until it is removed.
  [[nodiscard]] bool add(const gl::Image& image) { return surfaces_.add(image); }
  void remove(const gl::Image& image);

  /// Reads consecutive samples of a row, from the first one of pixel `x`.
  void read_row(const gl::Image& image, std::int32_t layer, std::int32_t x, std::int32_t y,
                std::span<std::uint8_t> bytes);
  /// Replaces `aspect` of a whole row.
  void write_row(const gl::ImageView& view, gl::Aspect aspect, std::int32_t y,
                 std::span<const std::uint8_t> bytes);

  [[nodiscard]] std::uint64_t address_of(const gl::Image& image, std::int32_t layer, std::int32_t column,
                                         std::int32_t y) const;

 private:
  template <typename Visit>
  void for_each_run(const gl::Image& image, std::int32_t layer, std::int32_t x, std::int32_t y,
                    std::size_t size_bytes, const Visit& visit);

  memory::BackingStore store_;
  surface::AddressSpace address_space_;
  decoder::SurfaceTable surfaces_;
  unsigned line_bytes_;
};

}  // namespace blitsim::platform
