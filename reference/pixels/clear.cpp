// "Clears" in docs/numerics.md.

#include "reference/pixels/operations.h"
#include "reference/pixels/paths.h"

namespace blitsim::reference {
namespace {

template <typename Path>
Codes color_codes(const gl::Clear& clear, const gl::Format& format) {
  typename Converter<Path>::Values values{};
  std::ranges::transform(clear.color, values.begin(),
                         [](double value) { return static_cast<typename Path::Value>(value); });
  std::array<std::uint8_t, kMaxSampleBytes> sample{};
  Converter<Path>{format, clear.aspect, clear.convert_srgb}.narrow(values, sample.data());
  return SampleLayout{format, clear.aspect}.unpack(sample.data());
}

std::uint32_t depth_code(double depth, const Channel& channel) {
  const double clamped = depth > 0 ? std::min(depth, 1.0) : 0;
  if (channel.encoding == gl::Encoding::Float) return narrow_float(static_cast<float>(clamped), 32);
  return static_cast<std::uint32_t>(std::floor(clamped * channel.mask + 0.5));
}

Codes stored_codes(const gl::Clear& clear, const gl::Format& format, const SampleLayout& layout) {
  if (clear.aspect != gl::Aspect::Color) return {depth_code(clear.depth, layout[kDepth]), clear.stencil};
  return format.is_integer() ? color_codes<IntegerPath>(clear, format)
                             : color_codes<FloatPath>(clear, format);
}

Codes enabled_bits(const gl::Clear& clear, const SampleLayout& layout) {
  Codes enabled = layout.all_bits();
  if (clear.aspect != gl::Aspect::Color) {
    enabled[kStencil] &= clear.stencil_mask;
    return enabled;
  }
  for (std::size_t c = 0; c < kChannels; ++c) {
    if (!clear.color_mask[c]) enabled[c] = 0;
  }
  return enabled;
}

/// A channel that keeps some of its bits is only as defined as it was.
ChannelSet replaced_channels(const Codes& enabled, const SampleLayout& layout) {
  ChannelSet channels = 0;
  for (std::size_t c = 0; c < kChannels; ++c) {
    if (layout[c].present() && enabled[c] == layout[c].mask) channels |= 1U << c;
  }
  return channels;
}

}  // namespace

Effect apply_clear(const gl::Clear& clear, Plane& destination) {
  const gl::Rect& rect = clear.rect;
  const SampleLayout layout{destination.format(), clear.aspect};
  const Codes enabled = enabled_bits(clear, layout);
  if (rect.empty() || enabled == Codes{}) return {};

  if (clear.aspect == gl::Aspect::Color && clear.color_is_undefined) {
    destination.undefine(rect, replaced_channels(enabled, layout));
    return {.written = rect};
  }
  std::vector<std::uint8_t> row((rect.x1 - rect.x0) * destination.pixel_bytes());
  layout.fill(stored_codes(clear, destination.format(), layout), row);
  for (std::int32_t y = rect.y0; y < rect.y1; ++y) destination.write(rect.x0, y, row, enabled);
  destination.define(rect, replaced_channels(enabled, layout));
  return {.written = rect};
}

}  // namespace blitsim::reference
