#include "reference/pixels/packing.h"

namespace blitsim::reference {
namespace {

/// One byte of a sample.
struct Byte {
  std::size_t packed_index = 0;  ///< Where the buffer has it, from the start of the pixel.
  std::uint8_t used_bits = 0;
  ChannelSet channels = 0;
};

std::vector<Byte> bytes_of(const gl::Packing& packing, const gl::Format& format) {
  const SampleLayout layout{format, whole_aspect(format)};
  std::vector<Byte> bytes(packing.pixel_bytes);
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i].packed_index = i ^ (packing.swap_bytes - 1U);
  for (std::size_t c = 0; c < kChannels; ++c) {
    for (unsigned bit = layout[c].offset_bits; bit < layout[c].offset_bits + layout[c].bits; ++bit) {
      bytes[bit / 8].used_bits |= 1U << bit % 8;
      bytes[bit / 8].channels |= 1U << c;
    }
  }
  return bytes;
}

std::size_t offset_of(const gl::Packing& packing, std::size_t x, std::size_t y) {
  return packing.offset_bytes + y * packing.stride_bytes + x * packing.pixel_bytes;
}

}  // namespace

void unpack_pixels(const gl::Packing& packing, const gl::Rect& rect, const Plane& buffer, Plane& pixels) {
  const std::vector<Byte> bytes = bytes_of(packing, pixels.format());
  const ChannelSet all = channels_of(pixels.format(), whole_aspect(pixels.format()));
  for (std::int32_t y = rect.y0; y < rect.y1; ++y) {
    for (std::int32_t x = rect.x0; x < rect.x1; ++x) {
      const std::size_t start = offset_of(packing, x, y);
      std::uint8_t* sample = &pixels.bytes(y)[x * pixels.pixel_bytes()];
      ChannelSet defined = all;
      for (const Byte& byte : bytes) {
        *sample++ = buffer.bytes(0)[start + byte.packed_index];
        if (buffer.defined(0)[start + byte.packed_index] == 0) defined &= ~byte.channels;
      }
      pixels.defined(y)[x] = defined;
    }
  }
}

void pack_pixels(const gl::Packing& packing, const gl::Rect& rect, const Plane& pixels, Plane& buffer) {
  const std::vector<Byte> bytes = bytes_of(packing, pixels.format());
  for (std::int32_t y = rect.y0; y < rect.y1; ++y) {
    for (std::int32_t x = rect.x0; x < rect.x1; ++x) {
      const std::size_t start = offset_of(packing, x, y);
      const std::uint8_t* sample = &pixels.bytes(y)[x * pixels.pixel_bytes()];
      const ChannelSet defined = pixels.defined(y)[x];
      for (const Byte& byte : bytes) {
        buffer.bytes(0)[start + byte.packed_index] = *sample++ & byte.used_bits;
        buffer.defined(0)[start + byte.packed_index] = (byte.channels & ~defined) == 0 ? 1 : 0;
      }
    }
  }
}

}  // namespace blitsim::reference
