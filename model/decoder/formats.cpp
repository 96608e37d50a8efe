#include "model/decoder/formats.h"

#include <bit>

namespace blitsim::decoder {
namespace {

constexpr std::uint32_t kAll = ~0U;

}  // namespace

job::Channel to_channel(const gl::Field& field) { return {field.offset_bits, field.bits}; }

job::Encoding to_encoding(gl::Encoding encoding) {
  switch (encoding) {
    case gl::Encoding::Unorm: return job::Encoding::Unorm;
    case gl::Encoding::Snorm: return job::Encoding::Snorm;
    case gl::Encoding::Float: return job::Encoding::Float;
    case gl::Encoding::Uint: return job::Encoding::Uint;
    case gl::Encoding::Sint: return job::Encoding::Sint;
  }
  return job::Encoding::Unorm;
}

job::PixelFormat to_pixel_format(const gl::Format& format, bool convert_srgb) {
  if (!format.is_color())
    return {job::Encoding::Uint, {to_channel(format.depth), to_channel(format.stencil)}};
  job::PixelFormat result{format.srgb && convert_srgb ? job::Encoding::Srgb : to_encoding(format.encoding)};
  std::ranges::transform(format.rgba, result.rgba.begin(), to_channel);
  return result;
}

ChannelMasks masks_of(gl::Aspect aspect, const std::array<bool, 4>& color_mask) {
  if (aspect != gl::Aspect::Color)
    return {aspect == gl::Aspect::Stencil ? 0 : kAll, aspect == gl::Aspect::Depth ? 0 : kAll};
  ChannelMasks masks{};
  std::ranges::transform(color_mask, masks.begin(), [](bool written) { return written ? kAll : 0; });
  return masks;
}

job::SampleBits pack_channels(const job::PixelFormat& format, const std::array<std::uint32_t, 4>& channels) {
  std::array<std::uint32_t, 4> words{};
  for (std::size_t index = 0; index < channels.size(); ++index) {
    const job::Channel& channel = format.rgba[index];
    if (channel.bits == 0) continue;
    words[channel.offset_bits / 32] |= (channels[index] & kAll >> (32 - channel.bits))
                                       << channel.offset_bits % 32;
  }
  return std::bit_cast<job::SampleBits>(words);
}

WriteMask::WriteMask(const job::PixelFormat& format, const ChannelMasks& masks) {
  const job::SampleBits written = pack_channels(format, masks);
  const job::SampleBits protect = pack_channels(format, {~masks[0], ~masks[1], ~masks[2], ~masks[3]});
  // Writing the padding too keeps whole lines whole.
  if (protect == job::SampleBits{}) {
    byte_enables = 0xFFFF;
    return;
  }
  for (std::size_t byte = 0; byte < written.size(); ++byte) {
    if (written[byte] == 0) continue;
    byte_enables |= 1U << byte;
    keep[byte] = protect[byte];
    needs_merge |= protect[byte] != 0;
  }
}

}  // namespace blitsim::decoder
