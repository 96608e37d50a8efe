#pragma once

#include <cstdint>

#include "model/surface/box.h"
#include "model/surface/tiling.h"

namespace blitsim::surface {

/// Maps a column and a memory row to a byte offset. A column is one sample: a multisampled surface is laid
/// out like one that is `samples` times as wide, with the samples of a pixel side by side.
class Layout {
 public:
  struct Position {
    std::int32_t column = 0;
    std::int32_t row = 0;
  };

  Layout() = default;
  /// `sample_bytes` is 1, 2, 4, 8 or 16. `stride_bytes` runs from one row of tiles to the next.
  Layout(Tiling tiling, unsigned sample_bytes, std::uint64_t stride_bytes);

  /// The tightest layout for `columns` whose stride is a multiple of `alignment_bytes`, a power of two.
  [[nodiscard]] static Layout fitting(Tiling tiling, unsigned sample_bytes, std::uint64_t columns,
                                      std::uint64_t alignment_bytes = 1);

  [[nodiscard]] Tiling tiling() const { return tiling_; }
  [[nodiscard]] unsigned sample_bytes() const { return 1U << sample_log2_; }
  [[nodiscard]] std::uint64_t stride_bytes() const { return stride_bytes_; }
  /// Whole rows of tiles.
  [[nodiscard]] std::uint64_t size_bytes(std::int32_t rows) const;

  [[nodiscard]] std::uint64_t offset_bytes(std::int32_t column, std::int32_t row) const {
    return tile_row_offset(row) + (column_bits(column) ^ row_bits(row));
  }
  /// The sample that holds a byte.
  [[nodiscard]] Position position_of(std::uint64_t offset_bytes) const;

  /// The columns and rows that an aligned piece of memory holds. `bytes` is a power of two that divides the
  /// stride, and no less than a sample.
  [[nodiscard]] Shape shape_of(std::uint64_t bytes) const;
  /// How many bytes of a row are adjacent in memory, and in order, up to `limit_bytes`.
  [[nodiscard]] unsigned run_bytes(unsigned limit_bytes) const;

  // The three terms of an offset, for loops that hoist them.
  [[nodiscard]] std::uint64_t tile_row_offset(std::int32_t row) const {
    return static_cast<std::uint64_t>(row >> tile_height_log2_) * stride_bytes_;
  }
  [[nodiscard]] std::uint64_t column_bits(std::int32_t column) const;
  [[nodiscard]] std::uint64_t row_bits(std::int32_t row) const;
  /// column_bits(a + b) from column_bits(a) and column_bits(b). Filling the gaps lets the carry through.
  [[nodiscard]] std::uint64_t add_column_bits(std::uint64_t a, std::uint64_t b) const {
    return ((a | row_mask_) + b) & ~std::uint64_t{row_mask_};
  }

  bool operator==(const Layout&) const = default;

 private:
  Tiling tiling_ = Tiling::Linear;
  std::uint8_t sample_log2_ = 0;
  std::uint8_t tile_width_log2_ = 0;  ///< In bytes.
  std::uint8_t tile_height_log2_ = 0;
  std::uint32_t column_mask_ = 0;  ///< The address bits inside a tile that the byte column fills.
  std::uint32_t row_mask_ = 0;
  std::uint32_t xor_mask_ = 0;  ///< The column's address bits that the row also flips.
  std::uint64_t stride_bytes_ = 0;
};

}  // namespace blitsim::surface
