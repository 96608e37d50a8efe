#include "model/decoder/state_planner.h"

#include "model/codec/line_state.h"
#include "model/decoder/axis_mapping.h"

namespace blitsim::decoder {
namespace {

using codec::LineState;
using surface::Box;

job::Job over(job::Job job, const Box& pixels) {
  job.x = identity_axis(pixels.x);
  job.y = identity_axis(pixels.y);
  return job;
}

job::Job marking(const job::Job& job, const Box& pixels, LineState state) {
  return over(
      {.path = job::Path::Mark, .destination = job.destination, .fill = job.fill, .mark = state.byte()},
      pixels);
}

/// Rewrites whole lines in place, as plain pixels.
job::Job expanding(const job::Surface& surface, const Box& pixels) {
  return over({.path = job::Path::Move,
               .sampling = job::Sampling::SameSample,
               .source = surface,
               .destination = surface,
               .keep_plain = true},
              pixels);
}

}  // namespace

surface::Shape StatePlanner::line_px(const job::Surface& surface) const {
  surface::Shape line = surface.layout.shape_of(line_bytes_);
  line.width_log2 -= std::min(line.width_log2, surface.samples_log2);
  return line;
}

Box StatePlanner::touched(const job::Surface& surface, const Box& pixels) const {
  if (!surface.has_state() || pixels.empty()) return pixels;
  const surface::Shape line = line_px(surface);
  return line.extent(line.cells(pixels));
}

/// Those that the job covers, if they can be marked; past the image's edge, a line holds only padding.
/// If that is all of them, the palette starts again.
Box StatePlanner::whole_lines(const gl::ImageView& view, const job::Job& job) {
  if (!fast_clears_ || !job.destination.has_state() || job.byte_enables != 0xFFFF) return {};
  const auto inside = [](const surface::Interval& pixels, std::int32_t size_px, std::int32_t line_px) {
    const std::int32_t end = pixels.end == size_px ? size_px + line_px - 1 : pixels.end;
    return surface::Interval{(pixels.begin + line_px - 1) & -line_px, end & -line_px};
  };
  const surface::Shape line = line_px(job.destination);
  const Box lines{inside(job.x.written_px, view.image->width_px, line.width()),
                  inside(job.y.written_px, view.image->height_px, line.height())};
  if (lines.contains(to_box(view.image->bounds()))) layer_of(view).palette.clear();
  return lines;
}

std::vector<job::Job> StatePlanner::plan(const gl::Blit& blit, const job::Job& job) {
  if (!job.destination.has_state()) return {job};
  note_written(blit.destination);
  // A line that a job both reads and writes must not change its encoding meanwhile.
  const Box shared = intersect(touched(job.destination, job.written_px()),
                               touched(job.source, job.footprint_px(job.written())));
  if (job.source.address != job.destination.address || shared.empty()) return {job};
  job::Job plain = job;
  plain.keep_plain = true;
  return {expanding(job.destination, shared), plain};
}

std::vector<job::Job> StatePlanner::plan(const gl::Clear& clear, const job::Job& job) {
  if (job.destination.has_state()) note_written(clear.destination);
  const Box lines = job.path == job::Path::Fill ? whole_lines(clear.destination, job) : Box{};
  if (lines.empty()) return {job};
  std::vector<job::SampleBits>& palette = layer_of(clear.destination).palette;
  const auto color = static_cast<unsigned>(std::ranges::find(palette, job.fill) - palette.begin());
  if (color == codec::kPaletteColors) return {job};
  if (color == palette.size()) palette.push_back(job.fill);

  std::vector<job::Job> jobs{marking(job, lines, LineState{LineState::Kind::Cleared, color})};
  const Box all = job.written_px();
  const surface::Interval middle = intersect(all.y, lines.y);
  for (const Box& edge : {Box{all.x, {all.y.begin, lines.y.begin}}, Box{{all.x.begin, lines.x.begin}, middle},
                          Box{{lines.x.end, all.x.end}, middle}, Box{all.x, {lines.y.end, all.y.end}}}) {
    if (!edge.empty()) jobs.push_back(over(job, edge));
  }
  return jobs;
}

std::vector<job::Job> StatePlanner::plan(const gl::Invalidate& invalidate, const job::Job& job) {
  const Box lines = whole_lines(invalidate.destination, job);
  if (lines.empty()) return {};
  note_written(invalidate.destination);
  return {marking(job, lines, LineState{LineState::Kind::Undefined})};
}

std::vector<job::Job> StatePlanner::plan(const gl::Present& present, const job::Job& job) {
  if (!job.destination.has_state() || layer_of(present.destination).all_plain) return {};
  layer_of(present.destination) = {};
  return {expanding(job.destination, touched(job.destination, job.written_px()))};
}

}  // namespace blitsim::decoder
