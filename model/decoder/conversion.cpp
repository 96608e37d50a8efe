#include "model/decoder/conversion.h"

#include "model/decoder/formats.h"

namespace blitsim::decoder {
namespace {

bool is_fixed_point(const gl::Format& format) {
  return format.encoding == gl::Encoding::Unorm &&
         std::ranges::all_of(format.rgba, [](const gl::Field& field) { return field.bits <= 16; });
}

job::Path color_path(const gl::Format& source, const gl::Format& destination, const job::Job& job) {
  const bool mixes = job.sampling == job::Sampling::Linear || job.sampling == job::Sampling::Mean;
  const bool alike =
      source.sample_bytes == destination.sample_bytes && job.source.format == job.destination.format;
  // Floats and signed normalized codes do not all survive widening and narrowing; the others do.
  const bool survives = source.is_integer() || is_fixed_point(source);
  if ((&source == &destination || (alike && survives)) && !mixes) return job::Path::Move;
  if (source.is_integer()) return job::Path::Integer;
  return is_fixed_point(source) && is_fixed_point(destination) ? job::Path::Fixed : job::Path::Float;
}

/// A bit for each byte that holds no channel.
std::uint16_t padding_bytes(const job::PixelFormat& format) {
  const job::SampleBits used = pack_channels(format, masks_of(gl::Aspect::Color));
  std::uint16_t bytes = 0;
  for (std::size_t byte = 0; byte < used.size(); ++byte) bytes |= (used[byte] == 0 ? 1U : 0U) << byte;
  return bytes;
}

/// The one half of a format that `aspect` names, as a red channel that the float path can take.
job::PixelFormat as_number(const gl::Format& format, gl::Aspect aspect) {
  const bool is_float = format.encoding == gl::Encoding::Float;
  if (aspect == gl::Aspect::Depth) {
    return {to_encoding(format.encoding), {to_channel(format.depth)}};
  }
  return {is_float && format.depth.bits == 0 ? job::Encoding::Float : job::Encoding::Uint,
          {to_channel(format.stencil)}};
}

void convert_depth_or_stencil(const gl::Blit& blit, job::Job& job) {
  const gl::Format& source = *blit.source.image->format;
  const gl::Format& destination = *blit.destination.image->format;
  if (blit.aspect != gl::Aspect::DepthStencil) {
    const job::PixelFormat from = as_number(source, blit.aspect);
    const job::PixelFormat to = as_number(destination, blit.aspect);
    const bool same_width = from.rgba[0].bits == to.rgba[0].bits || blit.aspect == gl::Aspect::Stencil;
    if (blit.transfer || from.encoding != to.encoding || !same_width) {
      job.path = job::Path::Float;
      job.source.format = from;
      job.destination.format = to;
      return;
    }
  }
  // What lies elsewhere in the other format moves as an integer. Stencil keeps its low bits.
  job.path = &source == &destination ? job::Path::Move : job::Path::Integer;
  job.source.format.rgba[1].bits = std::min(source.stencil.bits, destination.stencil.bits);
}

}  // namespace

void choose_conversion(const gl::Blit& blit, job::Job& job) {
  const gl::Format& source = *blit.source.image->format;
  const gl::Format& destination = *blit.destination.image->format;
  job.source.format = to_pixel_format(source, blit.convert_srgb);
  job.destination.format = to_pixel_format(destination, blit.convert_srgb);
  if (blit.reinterpret) {
    job.path = job::Path::Move;
    return;
  }
  // Nothing that a blit protects shares a byte with what it writes, so it needs no merge.
  job.byte_enables = WriteMask{job.destination.format, masks_of(blit.aspect, blit.color_mask)}.byte_enables;
  if (blit.destination.image->packing) job.byte_enables |= padding_bytes(job.destination.format);
  if (blit.aspect == gl::Aspect::Color) {
    job.path = color_path(source, destination, job);
  } else {
    convert_depth_or_stencil(blit, job);
  }
  if (blit.transfer) job.path = job::Path::Transfer;
}

}  // namespace blitsim::decoder
