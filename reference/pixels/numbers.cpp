#include "reference/pixels/numbers.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "reference/pixels/sample.h"

namespace blitsim::reference {
namespace {

// Small floats all have five exponent bits, with a bias of 15. Only the 16-bit one has a sign.
constexpr int kBias = 15;
constexpr std::uint32_t kTopExponent = 31;
constexpr std::uint32_t kHalfSign = 0x8000;
constexpr std::uint32_t kQuietNan32 = 0x7FC00000;

int mantissa_bits_of(unsigned bits) { return bits == 16 ? 10 : static_cast<int>(bits) - 5; }

float power_of_two(int exponent) { return std::bit_cast<float>((exponent + 127) << 23); }

/// floor(log2(magnitude)), or -127 for anything smaller.
int exponent_of(float magnitude) { return (std::bit_cast<std::int32_t>(magnitude) >> 23) - 127; }

/// Counts units in the last place. A mantissa that rounds up carries into the exponent, as it should.
std::uint32_t round_magnitude(float magnitude, int mantissa_bits) {
  const int exponent = std::max(exponent_of(magnitude), 1 - kBias);
  const long units = std::lrint(magnitude * power_of_two(mantissa_bits - exponent));
  return static_cast<std::uint32_t>(((exponent + kBias - 1) << mantissa_bits) + units);
}

double decode_srgb(double s) { return s <= 0.04045 ? s / 12.92 : std::pow((s + 0.055) / 1.055, 2.4); }

double encode_srgb(double l) { return l < 0.0031308 ? 12.92 * l : 1.055 * std::pow(l, 1 / 2.4) - 0.055; }

SrgbTables build_srgb_tables() {
  SrgbTables tables{};
  for (int code = 0; code <= 255; ++code) {
    const double linear = decode_srgb(code / 255.0);
    tables.to_fixed[code] = static_cast<std::uint16_t>(std::lround(65535 * linear));
    tables.to_float[code] = static_cast<float>(linear);
  }
  for (int fixed = 0; fixed <= 65535; ++fixed) {
    tables.from_fixed[fixed] = static_cast<std::uint8_t>(std::lround(255 * encode_srgb(fixed / 65535.0)));
  }
  return tables;
}

}  // namespace

float widen_float(std::uint32_t code, unsigned bits) {
  if (bits == 32) return std::bit_cast<float>(code);
  const int mantissa_bits = mantissa_bits_of(bits);
  const int mantissa = static_cast<int>(code & low_bits(mantissa_bits));
  const int exponent = static_cast<int>((code >> mantissa_bits) & kTopExponent);

  const int units = exponent == 0 ? mantissa : mantissa + (1 << mantissa_bits);
  float magnitude = static_cast<float>(units) * power_of_two(std::max(exponent, 1) - kBias - mantissa_bits);
  if (exponent == kTopExponent) {
    magnitude = mantissa == 0 ? std::numeric_limits<float>::infinity() : std::bit_cast<float>(kQuietNan32);
  }
  return std::bit_cast<float>(std::bit_cast<std::uint32_t>(magnitude) | (code & kHalfSign) << 16);
}

std::uint32_t narrow_float(float value, unsigned bits) {
  if (bits == 32) return std::isnan(value) ? kQuietNan32 : std::bit_cast<std::uint32_t>(value);
  const int mantissa_bits = mantissa_bits_of(bits);
  const std::uint32_t infinity = kTopExponent << mantissa_bits;
  if (std::isnan(value)) return infinity | 1U << (mantissa_bits - 1);

  const std::uint32_t magnitude = round_magnitude(std::min(std::abs(value), 65536.0F), mantissa_bits);
  if (bits == 16) return (std::signbit(value) ? kHalfSign : 0) | magnitude;
  if (value < 0) return 0;
  return std::isinf(value) ? infinity : std::min(magnitude, infinity - 1);
}

const SrgbTables& srgb_tables() {
  static const SrgbTables tables = build_srgb_tables();
  return tables;
}

}  // namespace blitsim::reference
