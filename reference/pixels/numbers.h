#pragma once

#include <array>
#include <cstdint>

// The encodings of numbers that take more than a line: small floats and sRGB.
namespace blitsim::reference {

/// The exact value of a float of 10, 11, 16 or 32 bits.
[[nodiscard]] float widen_float(std::uint32_t code, unsigned bits);

/// The nearest float of 10, 11, 16 or 32 bits, by the rules of docs/numerics.md.
[[nodiscard]] std::uint32_t narrow_float(float value, unsigned bits);

struct SrgbTables {
  std::array<std::uint16_t, 256> to_fixed;
  std::array<float, 256> to_float;
  std::array<std::uint8_t, 65536> from_fixed;
};

/// Built from the formulas on first use.
[[nodiscard]] const SrgbTables& srgb_tables();

}  // namespace blitsim::reference
