#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace blitsim::job {

using Color = std::array<float, 4>;

/// A row of the largest kernel fits the smallest line table.
inline constexpr unsigned kMaxKernelPx = 31;

/// The weights of a convolution: linear rows of four floats a tap.
struct Kernel {
  static constexpr unsigned kTapBytes = sizeof(Color);
  static constexpr std::uint8_t kUnfiltered = 4;

  std::uint64_t address = 0;
  std::uint32_t stride_bytes = 0;
  std::uint8_t width_px = 0;  ///< 0 if there is no convolution.
  std::uint8_t height_px = 0;
  std::array<std::uint8_t, 4> weight_channels{};  ///< Which of a tap's floats weights R, G, B and A.

  [[nodiscard]] unsigned products_per_pixel() const {
    return width_px * height_px * (4 - std::ranges::count(weight_channels, kUnfiltered));
  }
  bool operator==(const Kernel&) const = default;
};

/// The operands of the transfer path. See docs/numerics.md.
struct Transfer {
  Color scale{};
  Color bias{};
  Color post_scale{};
  Color post_bias{};
  Color border_color{};
  Kernel kernel;
  bool constant_border = false;  ///< Otherwise taps are clamped.
  bool sum_luminance = false;
  bool clamp = false;

  bool operator==(const Transfer&) const = default;
};

}  // namespace blitsim::job
