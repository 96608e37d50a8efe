#include "model/job/footprints.h"

#include "model/job/packed_rows.h"

namespace blitsim::job {
namespace {

template <typename LinesOf>
LineCount count_lines(const surface::Interval& written, unsigned block_log2, const LinesOf& lines_of) {
  LineCount count;
  const surface::Interval blocks = written.cells(block_log2);
  for (std::int32_t block = blocks.begin; block < blocks.end; ++block) {
    const surface::Interval extent = surface::Interval{block, block + 1}.scaled(block_log2);
    const std::int64_t lines = lines_of(intersect(extent, written)).size();
    count.total += lines;
    count.largest = std::max(count.largest, lines);
  }
  return count;
}

}  // namespace

LineCount Footprints::across(unsigned block_width_log2) const {
  return count_lines(job_.written().x, block_width_log2, [this](const surface::Interval& columns) {
    const surface::Interval pixels =
        job_.x.footprint(columns.cells(job_.destination.samples_log2), job_.taps_across());
    if (job_.source.packed())
      return surface::Interval{0, PackedRows{job_.source, line_bytes_}.most_lines(pixels.size())};
    return pixels.scaled(job_.source.samples_log2).cells(line_.width_log2);
  });
}

LineCount Footprints::down(unsigned block_height_log2) const {
  return count_lines(job_.written().y, block_height_log2, [this](const surface::Interval& rows) {
    return job_.y.footprint(rows, job_.taps_down()).cells(line_.height_log2);
  });
}

}  // namespace blitsim::job
