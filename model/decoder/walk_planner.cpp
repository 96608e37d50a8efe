#include "model/decoder/walk_planner.h"

#include <bit>
#include <cstdlib>
#include <utility>

#include "model/job/footprints.h"

namespace blitsim::decoder {
namespace {

using surface::Shape;

Shape make_shape(int width_log2, int height_log2) {
  return {static_cast<std::uint8_t>(width_log2), static_cast<std::uint8_t>(height_log2)};
}

std::int64_t lines_touched(const job::Job& job, const Shape& tile, unsigned line_bytes) {
  const surface::Box written = job.written();
  // Where two tiles meet inside a line of a packed destination, both write to it.
  const std::int64_t shared =
      job.destination.packed() ? std::int64_t{tile.cells(written).x.size()} * written.y.size() : 0;
  if (!job.has_source()) return shared;
  const job::Footprints footprints{job, line_bytes};
  return shared + footprints.across(tile.width_log2).total * footprints.down(tile.height_log2).total;
}

Shape choose_tile(const job::Job& job, const engine::Config& engine) {
  const Shape line = job.destination.layout.shape_of(engine.line_bytes);
  const Shape contiguous = job.destination.layout.shape_of(engine.tile_bytes);
  const int area_log2 = contiguous.width_log2 + contiguous.height_log2;
  const int widest_log2 = area_log2 - line.height_log2;
  const int group_log2 = static_cast<int>(std::bit_width(engine.pixels_per_clock - 1));
  const int narrowest_log2 = std::clamp<int>(group_log2, line.width_log2, widest_log2);

  Shape best;
  std::pair<std::int64_t, int> best_cost;
  for (int width_log2 = narrowest_log2; width_log2 <= widest_log2; ++width_log2) {
    const Shape tile = make_shape(width_log2, area_log2 - width_log2);
    const std::pair cost{lines_touched(job, tile, engine.line_bytes),
                         std::abs(width_log2 - contiguous.width_log2)};
    if (width_log2 == narrowest_log2 || cost < best_cost) {
      best = tile;
      best_cost = cost;
    }
  }
  return best;
}

/// Whether consecutive pixels lie more than a line apart, with lines of 2^`line_log2` pixels.
bool may_skip_lines(const job::Axis& axis, int line_log2) {
  const job::Int128 line = job::Axis::kOnePixel << line_log2;
  return axis.step > line || axis.step < -line;
}

Shape choose_block(const job::Job& job, const engine::Config& engine) {
  Shape block = job.tile;
  if (!job.has_source()) return block;
  if (job.convolves()) {
    const std::int32_t widest_px =
        static_cast<std::int32_t>(engine.convolution_line_px) - job.taps_across() + 1;
    while (block.width_log2 > 0 && block.width() > widest_px) --block.width_log2;
    return block;
  }
  const job::Footprints footprints{job, engine.line_bytes};

  const Shape line = job.source.layout.shape_of(engine.line_bytes);
  if (may_skip_lines(job.x, line.width_log2) &&
      footprints.across(0).total < footprints.across(block.width_log2).total) {
    block.width_log2 = 0;
  }
  if (may_skip_lines(job.y, line.height_log2) &&
      footprints.down(0).total < footprints.down(block.height_log2).total) {
    block.height_log2 = 0;
  }

  // The rest of the table lets the read unit work on the next blocks.
  const std::int64_t limit = engine.line_table_entries() / 4;
  for (std::int64_t lines = footprints.largest(block); lines > limit;) {
    const Shape narrower = make_shape(std::max(block.width_log2 - 1, 0), block.height_log2);
    const Shape lower = make_shape(block.width_log2, std::max(block.height_log2 - 1, 0));
    const std::int64_t narrower_lines = footprints.largest(narrower);
    const std::int64_t lower_lines = footprints.largest(lower);
    // One pixel alone may need more than the limit, and then smaller blocks gain nothing.
    if (std::min(narrower_lines, lower_lines) == lines && footprints.largest({}) == lines) break;
    const bool lower_it = block.width_log2 == 0 || (block.height_log2 > 0 && lower_lines <= narrower_lines);
    block = lower_it ? lower : narrower;
    lines = lower_it ? lower_lines : narrower_lines;
  }
  return block;
}

}  // namespace

void plan_walk(job::Job& job, const engine::Config& engine) {
  job.tile = choose_tile(job, engine);
  job.block = choose_block(job, engine);
}

}  // namespace blitsim::decoder
