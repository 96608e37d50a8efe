#pragma once

#include <algorithm>
#include <cmath>

#include "reference/pixels/numbers.h"
#include "reference/pixels/sample.h"

// "Paths" in docs/numerics.md. Each class is the arithmetic of one path, for one channel of one format.
// `srgb` is null unless the channel is to be decoded or encoded.
namespace blitsim::reference {

class IntegerPath {
 public:
  using Value = std::int64_t;
  static constexpr Value kOne = 1;

  IntegerPath(const Channel& channel, const SrgbTables* /*srgb*/) : channel_{channel} {}

  [[nodiscard]] Value widen(std::uint32_t code) const { return channel_.integer(code); }
  [[nodiscard]] std::uint32_t narrow(Value value) const {
    return static_cast<std::uint32_t>(std::clamp(value, channel_.lowest(), channel_.highest()));
  }

 private:
  Channel channel_;
};

class FixedPath {
 public:
  using Value = std::uint32_t;
  static constexpr Value kOne = 65535;

  FixedPath(const Channel& channel, const SrgbTables* srgb) : highest_{channel.mask}, srgb_{srgb} {
    if (!channel.present()) return;
    unsigned total_bits = 0;
    for (; total_bits < 16; total_bits += channel.bits) repeater_ |= 1U << total_bits;
    excess_bits_ = total_bits - 16;
  }

  [[nodiscard]] Value widen(std::uint32_t code) const {
    return srgb_ != nullptr ? srgb_->to_fixed[code] : (code * repeater_) >> excess_bits_;
  }
  [[nodiscard]] std::uint32_t narrow(Value value) const {
    return srgb_ != nullptr ? srgb_->from_fixed[value] : (value * highest_ + 32767) / 65535;
  }
  [[nodiscard]] static Value mix(Value a, Value b, std::uint32_t w) {
    return (a * (256 - w) + b * w + 128) >> 8;
  }
  template <std::size_t N>
  [[nodiscard]] static Value mean(const std::array<Value, N>& samples) {
    Value sum = 0;
    for (const Value sample : samples) sum += sample;
    return (sum + N / 2) / N;
  }

 private:
  std::uint32_t highest_;
  const SrgbTables* srgb_;
  std::uint32_t repeater_ = 0;  ///< Multiplying by this writes a code several times in a row.
  unsigned excess_bits_ = 0;
};

class FloatPath {
 public:
  using Value = float;
  static constexpr Value kOne = 1;

  FloatPath(const Channel& channel, const SrgbTables* srgb)
      : channel_{channel}, srgb_{srgb}, highest_{static_cast<float>(channel.highest())} {}

  [[nodiscard]] Value widen(std::uint32_t code) const {
    if (channel_.encoding == gl::Encoding::Float) return widen_float(code, channel_.bits);
    if (srgb_ != nullptr) return srgb_->to_float[code];
    if (channel_.bits > 16) {
      return std::max(static_cast<float>(static_cast<double>(channel_.integer(code)) / wide_highest()),
                      -1.0F);
    }
    return std::max(static_cast<float>(channel_.integer(code)) / highest_, -1.0F);
  }
  [[nodiscard]] std::uint32_t narrow(Value value) const {
    if (channel_.encoding == gl::Encoding::Float) return narrow_float(value, channel_.bits);
    const float clamped = std::isnan(value) ? 0 : std::clamp(value, channel_.is_signed() ? -1.0F : 0, 1.0F);
    if (srgb_ != nullptr) return srgb_->from_fixed[std::lrint(clamped * 65535.0F)];
    if (channel_.bits > 16) return static_cast<std::uint32_t>(std::llrint(clamped * wide_highest()));
    return static_cast<std::uint32_t>(std::lrint(clamped * highest_));
  }
  [[nodiscard]] static Value mix(Value a, Value b, std::uint32_t w) {
    return w == 0 ? a : a * (static_cast<float>(256 - w) / 256) + b * (static_cast<float>(w) / 256);
  }
  template <std::size_t N>
  [[nodiscard]] static Value mean(const std::array<Value, N>& samples) {
    Value sum = samples[0] * (1.0F / N);
    for (std::size_t s = 1; s < N; ++s) sum += samples[s] * (1.0F / N);
    return sum;
  }

 private:
  [[nodiscard]] double wide_highest() const { return static_cast<double>(channel_.highest()); }

  Channel channel_;
  const SrgbTables* srgb_;
  float highest_;
};

[[nodiscard]] inline std::uint32_t convert_depth(std::uint32_t code, const Channel& from, const Channel& to) {
  if (!from.present() || !to.present()) return 0;
  if (from.bits == to.bits && from.encoding == to.encoding) return code;
  return FloatPath{to, nullptr}.narrow(FloatPath{from, nullptr}.widen(code));
}

/// Packing the result keeps its low bits.
[[nodiscard]] inline std::uint32_t convert_stencil(std::uint32_t code, const Channel& from,
                                                   const Channel& to) {
  if (from.encoding == gl::Encoding::Float) {
    const float value = widen_float(code, from.bits);
    code = value > 0 ? static_cast<std::uint32_t>(std::min(value, 65535.0F)) : 0;
  }
  return to.encoding == gl::Encoding::Float ? narrow_float(static_cast<float>(code), to.bits) : code;
}

/// Takes whole samples of one format to a path's working values, and back.
template <typename Path>
class Converter {
 public:
  using Values = std::array<typename Path::Value, kChannels>;

  Converter(const gl::Format& format, gl::Aspect aspect, bool convert_srgb)
      : Converter{SampleLayout{format, aspect}, format.srgb && convert_srgb ? &srgb_tables() : nullptr} {}

  [[nodiscard]] Values widen(const std::uint8_t* sample) const {
    const Codes codes = layout_.unpack(sample);
    Values values{0, 0, 0, Path::kOne};
    for (std::size_t c = 0; c < kChannels; ++c) {
      if (layout_[c].present()) values[c] = paths_[c].widen(codes[c]);
    }
    return values;
  }

  void narrow(const Values& values, std::uint8_t* sample) const {
    Codes codes{};
    for (std::size_t c = 0; c < kChannels; ++c) {
      if (layout_[c].present() && !layout_[c].is_alias) codes[c] = paths_[c].narrow(values[c]);
    }
    layout_.pack(codes, sample);
  }

 private:
  Converter(const SampleLayout& layout, const SrgbTables* srgb)
      : layout_{layout},
        paths_{Path{layout[0], srgb}, Path{layout[1], srgb}, Path{layout[2], srgb},
               Path{layout[kAlpha], nullptr}} {}

  SampleLayout layout_;
  std::array<Path, kChannels> paths_;
};

}  // namespace blitsim::reference
