#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

#include "reference/gl/image.h"

// "Storage" in docs/numerics.md.
namespace blitsim::reference {

static_assert(std::endian::native == std::endian::little, "samples are read as the machine's words");

inline constexpr std::size_t kChannels = 4;
inline constexpr std::size_t kAlpha = 3;
inline constexpr std::size_t kDepth = 0;
inline constexpr std::size_t kStencil = 1;
inline constexpr std::size_t kMaxSampleBytes = 16;

/// The stored bits of each channel: R, G, B and A, or depth and stencil.
using Codes = std::array<std::uint32_t, kChannels>;

[[nodiscard]] constexpr std::uint32_t low_bits(unsigned count) {
  return static_cast<std::uint32_t>((std::uint64_t{1} << count) - 1);
}

[[nodiscard]] constexpr gl::Aspect whole_aspect(const gl::Format& format) {
  return format.is_color() ? gl::Aspect::Color : gl::Aspect::DepthStencil;
}

/// One channel of a format. One that is absent has no bits.
struct Channel {
  unsigned offset_bits = 0;
  unsigned bits = 0;
  std::uint32_t mask = 0;  ///< The low `bits` bits.
  gl::Encoding encoding = gl::Encoding::Unorm;
  bool is_alias = false;  ///< It shares the bits of an earlier channel, as green and blue do in luminance.

  [[nodiscard]] bool present() const { return bits != 0; }
  [[nodiscard]] bool is_signed() const {
    return encoding == gl::Encoding::Snorm || encoding == gl::Encoding::Sint;
  }

  // These three read a code as an integer, so they do not suit floats.
  [[nodiscard]] std::int64_t highest() const { return is_signed() ? mask >> 1 : mask; }
  [[nodiscard]] std::int64_t lowest() const { return highest() - mask; }
  [[nodiscard]] std::int64_t integer(std::uint32_t code) const {
    return code > highest() ? std::int64_t{code} - mask - 1 : code;
  }
};

/// The channels of one aspect of a format, and how they lie in a sample.
class SampleLayout {
 public:
  SampleLayout(const gl::Format& format, gl::Aspect aspect);

  [[nodiscard]] const Channel& operator[](std::size_t channel) const { return channels_[channel]; }
  [[nodiscard]] std::size_t sample_bytes() const { return sample_bytes_; }

  /// Absent channels give 0.
  [[nodiscard]] Codes unpack(const std::uint8_t* sample) const {
    Codes codes{};
    for (std::size_t c = 0; c < kChannels; ++c) {
      const Channel& channel = channels_[c];
      codes[c] = (word(sample, channel.offset_bits / 32) >> channel.offset_bits % 32) & channel.mask;
    }
    return codes;
  }

  /// Takes the low bits of each code. All other bits of the sample become zero.
  void pack(const Codes& codes, std::uint8_t* sample) const {
    std::uint64_t low = 0;
    std::uint64_t high = 0;
    for (std::size_t c = 0; c < kChannels; ++c) {
      const Channel& channel = channels_[c];
      const std::uint64_t bits = std::uint64_t{codes[c] & channel.mask} << channel.offset_bits % 64;
      low |= channel.offset_bits < 64 ? bits : 0;
      high |= channel.offset_bits < 64 ? 0 : bits;
    }
    // A copy of a constant size is one instruction; any other is a call.
    switch (sample_bytes_) {
      case 1: std::memcpy(sample, &low, 1); break;
      case 2: std::memcpy(sample, &low, 2); break;
      case 4: std::memcpy(sample, &low, 4); break;
      case 16: std::memcpy(sample + 8, &high, 8); [[fallthrough]];
      default: std::memcpy(sample, &low, 8);
    }
  }

  /// Packs the same codes into every sample of `samples`.
  void fill(const Codes& codes, std::span<std::uint8_t> samples) const;

  /// Every bit of every channel.
  [[nodiscard]] Codes all_bits() const;

 private:
  /// No channel crosses a 32-bit word.
  [[nodiscard]] std::uint32_t word(const std::uint8_t* sample, std::size_t index) const {
    if (sample_bytes_ == 1) return sample[0];
    if (sample_bytes_ == 2) return sample[0] | sample[1] << 8;
    std::uint32_t bits = 0;
    std::memcpy(&bits, sample + 4 * index, 4);
    return bits;
  }

  std::array<Channel, kChannels> channels_;
  std::size_t sample_bytes_;
};

}  // namespace blitsim::reference
