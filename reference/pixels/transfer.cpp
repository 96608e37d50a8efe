#include "reference/pixels/transfer.h"

namespace blitsim::reference {
namespace {

constexpr ChannelSet kRed = 0b0001;
constexpr ChannelSet kRgb = 0b0111;
constexpr ChannelSet kRgba = 0b1111;

void scale_and_bias(gl::Color& values, const gl::Color& scale, const gl::Color& bias) {
  for (std::size_t c = 0; c < kChannels; ++c) values[c] = values[c] * scale[c] + bias[c];
}

void copy_channel(const Texel& from, std::size_t from_channel, Texel& to, std::size_t to_channel) {
  to.values[to_channel] = from.values[from_channel];
  to.defined = (to.defined & ~(1U << to_channel)) | (from.defined >> from_channel & 1U) << to_channel;
}

std::vector<Texel> read_weights(const gl::Convolution& convolution, const Plane& kernel) {
  const Converter<FloatPath> converter{kernel.format(), gl::Aspect::Color, false};
  std::vector<Texel> weights;
  for (std::int32_t y = 0; y < convolution.kernel.image->height_px; ++y) {
    for (std::int32_t x = 0; x < convolution.kernel.image->width_px; ++x) {
      const Texel stored{converter.widen(&kernel.bytes(y)[x * kernel.pixel_bytes()]), kernel.defined(y)[x]};
      Texel& weight = weights.emplace_back();
      for (std::size_t c = 0; c < kChannels; ++c) {
        const std::size_t channel = convolution.weight_channels[c];
        if (channel != gl::Convolution::kUnfiltered) copy_channel(stored, channel, weight, c);
      }
    }
  }
  return weights;
}

}  // namespace

gl::Rect footprint(const gl::Blit& blit, const gl::Rect& rect) {
  if (!blit.transfer || !blit.transfer->convolution) return rect;
  const gl::Convolution& convolution = *blit.transfer->convolution;
  const std::int32_t width = convolution.kernel.image->width_px;
  const std::int32_t height = convolution.kernel.image->height_px;
  const gl::Rect grown{rect.x0 - width / 2, rect.y0 - height / 2, rect.x1 + (width - 1) / 2,
                       rect.y1 + (height - 1) / 2};
  return intersect(grown, intersect(convolution.image_rect, blit.read_bounds));
}

TransferredSource::TransferredSource(const gl::Blit& blit, const Plane& source, const Plane* kernel,
                                     std::int32_t x0, std::int32_t x1)
    : blit_{blit},
      transfer_{*blit.transfer},
      source_{source},
      converter_{source.format(), blit.aspect, blit.convert_srgb},
      lacked_{static_cast<ChannelSet>(kRgba & ~channels_of(source.format(), blit.aspect))},
      x0_{x0},
      x1_{x1} {
  if (!transfer_.convolution) return;
  convolution_ = &*transfer_.convolution;
  kernel_width_px_ = convolution_->kernel.image->width_px;
  kernel_height_px_ = convolution_->kernel.image->height_px;
  weights_ = read_weights(*convolution_, *kernel);
}

std::vector<Texel> TransferredSource::row(std::int32_t y) {
  std::vector<Texel> texels(x1_ - x0_, Texel{.defined = kRgba});
  if (convolution_ != nullptr) {
    convolve(y, texels);
  } else {
    for (std::int32_t x = x0_; x < x1_; ++x) texels[x - x0_] = scaled(x, y);
  }
  for (Texel& texel : texels) finish(texel);
  return texels;
}

Texel TransferredSource::scaled(std::int32_t x, std::int32_t y) const {
  if (!blit_.read_bounds.contains(x, y)) return {};
  Texel texel{converter_.widen(&source_.bytes(y)[x * source_.pixel_bytes()]),
              static_cast<ChannelSet>(source_.defined(y)[x] | lacked_)};
  scale_and_bias(texel.values, transfer_.scale, transfer_.bias);
  return texel;
}

Texel TransferredSource::tap(std::int32_t x, std::int32_t y) const {
  const gl::Rect& image = convolution_->image_rect;
  if (convolution_->border == gl::Border::Constant && !image.contains(x, y)) {
    return {convolution_->border_color, kRgba};
  }
  return scaled(std::clamp(x, image.x0, image.x1 - 1), std::clamp(y, image.y0, image.y1 - 1));
}

/// It starts at the first tap of column `x0_`.
const std::vector<Texel>& TransferredSource::row_of_taps(std::int32_t y) {
  std::vector<Texel>& taps = rows_of_taps_[y];
  if (!taps.empty()) return taps;
  for (std::int32_t x = x0_; x < x1_ + kernel_width_px_ - 1; ++x) {
    taps.push_back(tap(x - kernel_width_px_ / 2, y));
  }
  return taps;
}

/// `results` start as defined zeros.
void TransferredSource::convolve(std::int32_t y, std::span<Texel> results) {
  const std::int32_t bottom = y - kernel_height_px_ / 2;
  rows_of_taps_.erase(rows_of_taps_.begin(), rows_of_taps_.lower_bound(bottom));
  for (std::int32_t m = 0; m < kernel_height_px_; ++m) {
    const std::vector<Texel>& taps = row_of_taps(bottom + m);
    for (std::size_t x = 0; x < results.size(); ++x) {
      Texel sum = results[x];
      for (std::int32_t n = 0; n < kernel_width_px_; ++n) {
        const Texel& weight = weights_[m * kernel_width_px_ + n];
        for (std::size_t c = 0; c < kChannels; ++c) sum.values[c] += taps[x + n].values[c] * weight.values[c];
        sum.defined &= taps[x + n].defined & weight.defined;
      }
      results[x] = sum;
    }
  }
  const Texel* centres = &row_of_taps(y)[kernel_width_px_ / 2];
  for (std::size_t c = 0; c < kChannels; ++c) {
    if (convolution_->weight_channels[c] != gl::Convolution::kUnfiltered) continue;
    for (std::size_t x = 0; x < results.size(); ++x) copy_channel(centres[x], c, results[x], c);
  }
}

void TransferredSource::finish(Texel& texel) const {
  gl::Color& values = texel.values;
  scale_and_bias(values, transfer_.post_scale, transfer_.post_bias);
  if (transfer_.sum_luminance) {
    values[0] = (values[0] + values[1]) + values[2];
    if ((texel.defined & kRgb) != kRgb) texel.defined &= ~kRed;
  }
  if (!transfer_.clamp) return;
  for (float& value : values) value = value > 0 ? std::min(value, 1.0F) : 0;
}

}  // namespace blitsim::reference
