#include "reference/pixels/sample.h"

namespace blitsim::reference {
namespace {

Channel channel_at(gl::Field field, gl::Encoding encoding) {
  return {field.offset_bits, field.bits, low_bits(field.bits), encoding};
}

}  // namespace

SampleLayout::SampleLayout(const gl::Format& format, gl::Aspect aspect) : sample_bytes_{format.sample_bytes} {
  if (aspect == gl::Aspect::Color) {
    for (std::size_t c = 0; c < kChannels; ++c) {
      channels_[c] = channel_at(format.rgba[c], format.encoding);
      channels_[c].is_alias = c > 0 && format.rgba[c] == format.rgba[0];
    }
    return;
  }
  if (aspect != gl::Aspect::Stencil) channels_[kDepth] = channel_at(format.depth, format.encoding);
  if (aspect == gl::Aspect::Depth) return;
  const bool is_float = format.encoding == gl::Encoding::Float && format.depth.bits == 0;
  channels_[kStencil] = channel_at(format.stencil, is_float ? gl::Encoding::Float : gl::Encoding::Uint);
}

void SampleLayout::fill(const Codes& codes, std::span<std::uint8_t> samples) const {
  if (samples.empty()) return;
  pack(codes, samples.data());
  for (std::size_t done = sample_bytes_; done < samples.size(); done *= 2) {
    std::memcpy(&samples[done], samples.data(), std::min(done, samples.size() - done));
  }
}

Codes SampleLayout::all_bits() const {
  return {channels_[0].mask, channels_[1].mask, channels_[2].mask, channels_[3].mask};
}

}  // namespace blitsim::reference
