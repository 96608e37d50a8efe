#include "model/decoder/clear_value.h"

#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "model/decoder/axis_mapping.h"
#include "model/decoder/formats.h"

namespace blitsim::decoder {
namespace {

template <typename Integer>
std::uint32_t saturate(double value) {
  using Limits = std::numeric_limits<Integer>;
  return static_cast<Integer>(std::fmin(std::fmax(value, Limits::min()), Limits::max()));
}

std::uint32_t to_word(double value, job::Encoding encoding) {
  if (encoding == job::Encoding::Uint) return saturate<std::uint32_t>(value);
  if (encoding == job::Encoding::Sint) return saturate<std::int32_t>(value);
  return std::bit_cast<std::uint32_t>(static_cast<float>(value));
}

/// Blits one pixel of four 32-bit channels.
job::SampleBits color_value(const gl::Clear& clear, job::Surface destination, datapath::Datapath& datapath) {
  const bool integer = clear.destination.image->format->is_integer();
  const job::Encoding encoding = integer ? destination.format.encoding : job::Encoding::Float;
  const surface::Box pixel{{0, 1}, {0, 1}};
  destination.samples_log2 = 0;
  const job::Job job{.path = integer ? job::Path::Integer : job::Path::Float,
                     .source = {.layout = {surface::Tiling::Linear, 16, 0},
                                .format = {encoding, {{{0, 32}, {32, 32}, {64, 32}, {96, 32}}}}},
                     .destination = destination,
                     .x = identity_axis(pixel.x),
                     .y = identity_axis(pixel.y)};

  std::array<std::uint8_t, sizeof(job::SampleBits) + datapath::kRowSlackBytes> wide{};
  auto narrow = wide;
  for (std::size_t channel = 0; channel < clear.color.size(); ++channel) {
    const std::uint32_t word = to_word(clear.color[channel], encoding);
    std::memcpy(&wide[channel * sizeof word], &word, sizeof word);
  }
  datapath.start_job(job);
  datapath.resolve(pixel, {wide.data(), wide.size()});
  datapath.scale_and_convert(pixel, {narrow.data(), narrow.size()});

  job::SampleBits bits{};
  std::copy_n(narrow.begin(), destination.layout.sample_bytes(), bits.begin());
  return bits;
}

std::uint32_t depth_code(double depth, const gl::Format& format) {
  const double clamped = depth > 0 ? std::min(depth, 1.0) : 0;
  if (format.encoding == gl::Encoding::Float)
    return std::bit_cast<std::uint32_t>(static_cast<float>(clamped));
  return static_cast<std::uint32_t>(std::floor(clamped * (std::ldexp(1.0, format.depth.bits) - 1) + 0.5));
}

}  // namespace

job::SampleBits clear_value(const gl::Clear& clear, const job::Surface& destination,
                            datapath::Datapath& datapath) {
  const gl::Format& format = *clear.destination.image->format;
  if (format.is_color()) return color_value(clear, destination, datapath);
  return pack_channels(destination.format, {depth_code(clear.depth, format), clear.stencil});
}

}  // namespace blitsim::decoder
