#pragma once

#include <map>
#include <vector>

#include "reference/pixels/paths.h"
#include "reference/pixels/plane.h"

// The steps of a transfer, from "Pixel transfers" in docs/numerics.md.
namespace blitsim::reference {

/// A pixel in the float path.
struct Texel {
  gl::Color values{};
  ChannelSet defined = 0;  ///< Includes the channels that its format lacks.
};

/// The readable pixels that the source pixels in `rect` depend on: more than `rect` under a convolution.
[[nodiscard]] gl::Rect footprint(const gl::Blit& blit, const gl::Rect& rect);

/// A blit's source as it is after the transfer, in the columns from `x0` up to `x1`.
class TransferredSource {
 public:
  /// `kernel` is null unless the transfer convolves.
  TransferredSource(const gl::Blit& blit, const Plane& source, const Plane* kernel, std::int32_t x0,
                    std::int32_t x1);

  [[nodiscard]] std::vector<Texel> row(std::int32_t y);

 private:
  [[nodiscard]] Texel scaled(std::int32_t x, std::int32_t y) const;
  [[nodiscard]] Texel tap(std::int32_t x, std::int32_t y) const;
  [[nodiscard]] const std::vector<Texel>& row_of_taps(std::int32_t y);
  void convolve(std::int32_t y, std::span<Texel> results);
  void finish(Texel& texel) const;

  const gl::Blit& blit_;
  const gl::Transfer& transfer_;
  const Plane& source_;
  Converter<FloatPath> converter_;
  ChannelSet lacked_;
  std::int32_t x0_;
  std::int32_t x1_;

  const gl::Convolution* convolution_ = nullptr;
  std::int32_t kernel_width_px_ = 0;
  std::int32_t kernel_height_px_ = 0;
  std::vector<Texel> weights_;  ///< Bottom row first, each in the channel that it weights.
  std::map<std::int32_t, std::vector<Texel>> rows_of_taps_;
};

}  // namespace blitsim::reference
