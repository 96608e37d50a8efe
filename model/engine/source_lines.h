#pragma once

#include <vector>

#include "model/datapath/datapath.h"
#include "model/job/packed_rows.h"
#include "model/surface/line_grid.h"

namespace blitsim::engine {

class SourceCache;

/// A surface that a job reads, as the lines that hold it.
class SourceLines {
 public:
  SourceLines() = default;
  SourceLines(const job::Surface& surface, unsigned line_bytes)
      : surface_(surface), grid_(surface.layout, line_bytes), line_bytes_(line_bytes) {}

  /// About the pixels of one line.
  [[nodiscard]] const surface::Shape& shape() const { return grid_.shape(); }
  [[nodiscard]] surface::Box under(const surface::Box& pixels) const {
    if (surface_.packed()) return packed().lines(pixels);
    return grid_.shape().cells({pixels.x.scaled(surface_.samples_log2), pixels.y});
  }

  [[nodiscard]] surface::LineGrid::Row row(std::int32_t line_y) const { return grid_.row(line_y); }
  [[nodiscard]] std::uint64_t address(const surface::Box& pixels, std::int32_t line_x, std::int32_t line_y,
                                      const surface::LineGrid::Row& row) const {
    if (surface_.packed()) return packed().line_address(pixels.x, line_y, line_x);
    return surface_.address + grid_.offset_bytes(line_x, row);
  }

  /// Untiles `pixels` from the oldest entries of the line table into `scratch`.
  [[nodiscard]] datapath::Raster<const std::uint8_t> gather(const surface::Box& pixels, SourceCache& cache,
                                                            std::vector<std::uint8_t>& scratch) const;

 private:
  [[nodiscard]] job::PackedRows packed() const { return {surface_, line_bytes_}; }
  [[nodiscard]] datapath::Raster<const std::uint8_t> gather_packed(const surface::Box& pixels,
                                                                   SourceCache& cache,
                                                                   std::vector<std::uint8_t>& scratch) const;

  job::Surface surface_;
  surface::LineGrid grid_;
  unsigned line_bytes_ = 0;
};

}  // namespace blitsim::engine
