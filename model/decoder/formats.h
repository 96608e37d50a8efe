#pragma once

#include <array>

#include "model/job/job.h"
#include "reference/gl/image.h"

// From GL's formats to the engine's.
namespace blitsim::decoder {

[[nodiscard]] job::Channel to_channel(const gl::Field& field);
[[nodiscard]] job::Encoding to_encoding(gl::Encoding encoding);

/// Depth and stencil become the unsigned integer channels R and G.
[[nodiscard]] job::PixelFormat to_pixel_format(const gl::Format& format, bool convert_srgb);

/// Ones to write and zeros to protect, for each channel of the format as `to_pixel_format` gives it.
using ChannelMasks = std::array<std::uint32_t, 4>;

[[nodiscard]] ChannelMasks masks_of(gl::Aspect aspect,
                                    const std::array<bool, 4>& color_mask = {true, true, true, true});

/// Places each channel's low bits.
[[nodiscard]] job::SampleBits pack_channels(const job::PixelFormat& format,
                                            const std::array<std::uint32_t, 4>& channels);

/// How the engine writes some channels of a sample and leaves the rest.
struct WriteMask {
  std::uint16_t byte_enables = 0;
  job::SampleBits keep{};    ///< Bits to protect inside enabled bytes.
  bool needs_merge = false;  ///< There are such bits.

  WriteMask(const job::PixelFormat& format, const ChannelMasks& masks);
};

}  // namespace blitsim::decoder
