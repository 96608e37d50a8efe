#include "reference/pixels/plane.h"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace blitsim::reference {
namespace {

/// Unlike calloc, this succeeds for an image that is larger than the machine's memory.
std::uint8_t* map_zeros(std::size_t size_bytes) {
  void* memory =
      mmap(nullptr, size_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc{};
  // Huge pages save most of the faults, but a narrow write to a vast image would then take all of it.
  constexpr std::size_t kMostHugeBytes = std::size_t{512} << 20;
  if (size_bytes <= kMostHugeBytes) madvise(memory, size_bytes, MADV_HUGEPAGE);
  return static_cast<std::uint8_t*>(memory);
}

}  // namespace

Plane::Plane(const gl::Image& image)
    : format_{*image.format},
      layout_{format_, whole_aspect(format_)},
      width_px_{static_cast<std::size_t>(image.width_px)},
      samples_{static_cast<std::size_t>(image.samples)},
      mapped_bytes_{std::max<std::size_t>((row_bytes() + width_px_) * image.height_px, 1)},
      bytes_{map_zeros(mapped_bytes_)},
      defined_{bytes_ + row_bytes() * image.height_px} {}

Plane::~Plane() { munmap(bytes_, mapped_bytes_); }

void Plane::write(std::int32_t x, std::int32_t y, std::span<const std::uint8_t> pixels,
                  const Codes& enabled) {
  std::uint8_t* stored = bytes_ + y * row_bytes() + x * pixel_bytes();
  if (enabled == layout_.all_bits()) {
    std::ranges::copy(pixels, stored);
    return;
  }
  std::array<std::uint8_t, kMaxSampleBytes> masks{};
  layout_.fill(enabled, masks);
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    const std::uint8_t mask = masks[i % kMaxSampleBytes];
    stored[i] = (stored[i] & ~mask) | (pixels[i] & mask);
  }
}

void Plane::define(const gl::Rect& rect, ChannelSet channels) {
  for (std::int32_t y = rect.y0; y < rect.y1; ++y) {
    for (ChannelSet& pixel : defined(y).subspan(rect.x0, rect.x1 - rect.x0)) pixel |= channels;
  }
}

void Plane::undefine(const gl::Rect& rect, ChannelSet channels) {
  for (std::int32_t y = rect.y0; y < rect.y1; ++y) {
    for (ChannelSet& pixel : defined(y).subspan(rect.x0, rect.x1 - rect.x0)) pixel &= ~channels;
  }
}

}  // namespace blitsim::reference
