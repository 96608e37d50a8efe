#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "model/surface/layout.h"

namespace blitsim::surface {

/// Sees a surface as a grid of lines: aligned pieces of memory that each hold a box of samples.
class LineGrid {
 public:
  LineGrid() = default;
  /// `line_bytes` is a power of two that divides the layout's stride.
  LineGrid(const Layout& layout, unsigned line_bytes);

  [[nodiscard]] const Shape& shape() const { return shape_; }
  /// The bytes of one row of one line.
  [[nodiscard]] std::size_t width_bytes() const { return run_offsets_.size() * run_bytes_; }

  /// One row of the grid, with the work that its lines share done once.
  struct Row {
    std::uint64_t tile_row_offset = 0;
    std::uint64_t bits = 0;
  };
  [[nodiscard]] Row row(std::int32_t line_y) const {
    const std::int32_t first_row = line_y << shape_.height_log2;
    return {layout_.tile_row_offset(first_row), layout_.row_bits(first_row)};
  }
  [[nodiscard]] std::uint64_t offset_bytes(std::int32_t line_x, const Row& row) const {
    return row.tile_row_offset +
           ((layout_.column_bits(line_x << shape_.width_log2) ^ row.bits) & ~line_mask_);
  }

  /// Copies a line of `row` into its box in an untiled raster.
  void untile(const std::uint8_t* line, const Row& row, std::uint8_t* box, std::size_t pitch_bytes) const;
  /// The reverse.
  void tile(const std::uint8_t* box, std::size_t pitch_bytes, const Row& row, std::uint8_t* line) const;

 private:
  template <typename Copy>
  void for_each_run(const Row& row, std::size_t pitch_bytes, const Copy& copy) const;

  Layout layout_;
  Shape shape_;
  std::uint64_t line_mask_ = 0;
  unsigned run_bytes_ = 0;
  std::vector<std::uint32_t> run_offsets_;  ///< Where each run of the first row lies in the line.
  std::vector<std::uint32_t> row_offsets_;  ///< What each row XORs into those.
};

}  // namespace blitsim::surface
