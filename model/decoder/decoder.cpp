#include "model/decoder/decoder.h"

#include <bit>

#include "model/decoder/axis_mapping.h"
#include "model/decoder/clear_value.h"
#include "model/decoder/formats.h"
#include "model/decoder/walk_planner.h"

namespace blitsim::decoder {
namespace {

AxisRequest request_along(const gl::Blit& blit, std::int32_t gl::Rect::*from, std::int32_t gl::Rect::*to) {
  return {blit.source_rect.*from,
          blit.source_rect.*to,
          blit.destination_rect.*from,
          blit.destination_rect.*to,
          {blit.read_bounds.*from, blit.read_bounds.*to},
          {blit.write_bounds.*from, blit.write_bounds.*to}};
}

job::Sampling choose_sampling(const gl::Blit& blit, bool scaled) {
  const gl::Image& source = *blit.source.image;
  if (source.samples == 1) {
    return scaled && blit.filter == gl::Filter::Linear ? job::Sampling::Linear : job::Sampling::Nearest;
  }
  if (blit.destination.image->samples > 1) return job::Sampling::SameSample;
  return source.format->is_color() && !source.format->is_integer() ? job::Sampling::Mean
                                                                   : job::Sampling::Nearest;
}

job::Path choose_path(const gl::Format& source, const gl::Format& destination, job::Sampling sampling) {
  const bool mixes = sampling == job::Sampling::Linear || sampling == job::Sampling::Mean;
  if (&source == &destination && !mixes) return job::Path::Move;
  // Depth or stencil that lies elsewhere in the other format moves as an integer of the same width.
  if (source.is_integer() || !source.is_color()) return job::Path::Integer;
  const bool fixed = source.encoding == gl::Encoding::Unorm && destination.encoding == gl::Encoding::Unorm;
  return fixed ? job::Path::Fixed : job::Path::Float;
}

ChannelMasks clear_masks(const gl::Clear& clear) {
  ChannelMasks masks = masks_of(clear.aspect);
  if (clear.aspect != gl::Aspect::Color) {
    masks[1] &= clear.stencil_mask;
    return masks;
  }
  for (std::size_t channel = 0; channel < masks.size(); ++channel) {
    if (!clear.color_mask[channel]) masks[channel] = 0;
  }
  return masks;
}

}  // namespace

std::optional<job::Job> Decoder::decode(const gl::Operation& operation) {
  job::Job job = std::visit([this](const auto& kind) { return describe(kind); }, operation);
  if (job.written().empty() || job.byte_enables == 0) return std::nullopt;
  plan_walk(job, engine_);
  job.wait_distance = hazards_.add(job);
  return job;
}

job::Job Decoder::describe(const gl::Blit& blit) const {
  const AxisRequest x = request_along(blit, &gl::Rect::x0, &gl::Rect::x1);
  const AxisRequest y = request_along(blit, &gl::Rect::y0, &gl::Rect::y1);
  job::Job job;
  job.sampling = choose_sampling(blit, x.is_scaled() || y.is_scaled());
  job.path = choose_path(*blit.source.image->format, *blit.destination.image->format, job.sampling);
  job.source = describe(blit.source, blit.convert_srgb);
  job.destination = describe(blit.destination, blit.convert_srgb);
  job.x = map_axis(x, job.sampling == job::Sampling::Linear);
  job.y = map_axis(y, job.sampling == job::Sampling::Linear);
  // Depth and stencil never share a byte, so a blit needs no merge.
  job.byte_enables = WriteMask{job.destination.format, masks_of(blit.aspect)}.byte_enables;
  return job;
}

job::Job Decoder::describe(const gl::Clear& clear) {
  job::Job job;
  job.destination = describe(clear.destination, clear.convert_srgb);
  job.x = identity_axis({clear.rect.x0, clear.rect.x1});
  job.y = identity_axis({clear.rect.y0, clear.rect.y1});
  job.fill = clear_value(clear, job.destination, datapath_);

  const WriteMask mask{job.destination.format, clear_masks(clear)};
  job.byte_enables = mask.byte_enables;
  if (mask.needs_merge) {
    job.path = job::Path::Merge;
    job.sampling = job::Sampling::SameSample;
    job.source = job.destination;
    job.keep = mask.keep;
    for (std::size_t byte = 0; byte < job.fill.size(); ++byte) job.fill[byte] &= ~job.keep[byte];
  }
  return job;
}

job::Surface Decoder::describe(const gl::ImageView& view, bool convert_srgb) const {
  const gl::Image& image = *view.image;
  const Placement& placement = surfaces_.placement(image);
  return {placement.layer_address(view.layer), placement.layout,
          static_cast<std::uint8_t>(std::countr_zero(static_cast<unsigned>(image.samples))),
          to_pixel_format(*image.format, convert_srgb)};
}

}  // namespace blitsim::decoder
