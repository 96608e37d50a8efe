#include "model/engine/source_lines.h"

#include "model/engine/source_cache.h"

namespace blitsim::engine {

datapath::Raster<const std::uint8_t> SourceLines::gather(const surface::Box& pixels, SourceCache& cache,
                                                         std::vector<std::uint8_t>& scratch) const {
  if (surface_.packed()) return gather_packed(pixels, cache, scratch);
  const surface::Box lines = under(pixels);
  const surface::Box extent = grid_.shape().extent(lines);
  const std::size_t width_bytes = grid_.width_bytes();
  const std::size_t pitch_bytes = width_bytes * lines.x.size();
  scratch.resize(std::max(scratch.size(), pitch_bytes * extent.y.size() + datapath::kRowSlackBytes));

  std::size_t entry = 0;
  std::uint8_t* row_start = scratch.data();
  for (std::int32_t line_y = lines.y.begin; line_y < lines.y.end; ++line_y) {
    const surface::LineGrid::Row row = grid_.row(line_y);
    for (std::size_t offset = 0; offset < pitch_bytes; offset += width_bytes) {
      grid_.untile(cache.entry_line(entry++), row, row_start + offset, pitch_bytes);
    }
    row_start += pitch_bytes * grid_.shape().height();
  }

  const std::size_t first_column = (pixels.x.begin << surface_.samples_log2) - extent.x.begin;
  const std::size_t first_row = pixels.y.begin - extent.y.begin;
  return {scratch.data() + first_row * pitch_bytes + first_column * surface_.layout.sample_bytes(),
          pitch_bytes};
}

datapath::Raster<const std::uint8_t> SourceLines::gather_packed(const surface::Box& pixels,
                                                                SourceCache& cache,
                                                                std::vector<std::uint8_t>& scratch) const {
  const job::PackedRows rows = packed();
  const std::size_t lines = rows.most_lines(pixels.x.size());
  const std::size_t pitch_bytes = std::size_t{surface_.layout.sample_bytes()} * pixels.x.size();
  const std::size_t raster_bytes = pitch_bytes * pixels.y.size() + datapath::kRowSlackBytes;
  scratch.resize(std::max(scratch.size(), raster_bytes + lines * line_bytes_));

  std::uint8_t* const joined = &scratch[raster_bytes];
  for (std::int32_t row = 0; row < pixels.y.size(); ++row) {
    for (std::size_t line = 0; line < lines; ++line) {
      std::copy_n(cache.entry_line(row * lines + line), line_bytes_, joined + line * line_bytes_);
    }
    rows.unpack(joined + rows.address(pixels.x.begin, pixels.y.begin + row) % line_bytes_, pixels.x.size(),
                &scratch[row * pitch_bytes]);
  }
  return {scratch.data(), pitch_bytes};
}

}  // namespace blitsim::engine
