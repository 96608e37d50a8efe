#include "model/surface/layout.h"

#include <bit>

namespace blitsim::surface {
namespace {

/// Spreads the low bits of `value` over the set bits of `mask`.
std::uint32_t deposit(std::uint64_t value, std::uint32_t mask) {
  std::uint32_t result = 0;
  for (; mask != 0; mask &= mask - 1, value >>= 1) {
    result |= mask & -mask & -static_cast<std::uint32_t>(value & 1);
  }
  return result;
}

/// The inverse of `deposit`.
std::uint32_t extract(std::uint64_t value, std::uint32_t mask) {
  std::uint32_t result = 0;
  for (std::uint32_t bit = 1; mask != 0; mask &= mask - 1, bit <<= 1) {
    if ((value & mask & -mask) != 0) result |= bit;
  }
  return result;
}

}  // namespace

Layout::Layout(Tiling tiling, unsigned sample_bytes, std::uint64_t stride_bytes)
    : tiling_(tiling), sample_log2_(std::countr_zero(sample_bytes)), stride_bytes_(stride_bytes) {
  const TilingPattern& pattern = pattern_of(tiling);
  for (const char bit : pattern.bits) {
    column_mask_ = column_mask_ << 1 | static_cast<std::uint32_t>(bit == 'x');
    row_mask_ = row_mask_ << 1 | static_cast<std::uint32_t>(bit == 'y');
  }
  if (!pattern.columns_are_bytes) {
    column_mask_ <<= sample_log2_;
    row_mask_ <<= sample_log2_;
    if (pattern.x_xor_y) xor_mask_ = column_mask_;
    column_mask_ |= sample_bytes - 1;
  }
  tile_width_log2_ = std::popcount(column_mask_);
  tile_height_log2_ = std::popcount(row_mask_);
}

Layout Layout::fitting(Tiling tiling, unsigned sample_bytes, std::uint64_t columns,
                       std::uint64_t alignment_bytes) {
  Layout layout{tiling, sample_bytes, 0};
  const std::uint64_t tile_bytes = std::uint64_t{1} << (layout.tile_width_log2_ + layout.tile_height_log2_);
  const std::uint64_t step_bytes = std::max(tile_bytes, alignment_bytes);
  const std::uint64_t used_bytes = columns * sample_bytes << layout.tile_height_log2_;
  layout.stride_bytes_ = (used_bytes + step_bytes - 1) / step_bytes * step_bytes;
  return layout;
}

std::uint64_t Layout::size_bytes(std::int32_t rows) const {
  return tile_row_offset(rows + (1 << tile_height_log2_) - 1);
}

std::uint64_t Layout::column_bits(std::int32_t column) const {
  const std::uint64_t byte_column = static_cast<std::uint64_t>(column) << sample_log2_;
  const std::uint64_t tile = byte_column >> tile_width_log2_;
  return tile << (tile_width_log2_ + tile_height_log2_) | deposit(byte_column, column_mask_);
}

std::uint64_t Layout::row_bits(std::int32_t row) const {
  return deposit(row, row_mask_) | deposit(row, xor_mask_);
}

Layout::Position Layout::position_of(std::uint64_t offset_bytes) const {
  const std::uint64_t in_tile_row = offset_bytes % stride_bytes_;
  const std::uint32_t row = extract(in_tile_row, row_mask_);
  const std::uint64_t tile = in_tile_row >> (tile_width_log2_ + tile_height_log2_);
  const std::uint64_t byte_column =
      tile << tile_width_log2_ | extract(in_tile_row ^ deposit(row, xor_mask_), column_mask_);
  return {static_cast<std::int32_t>(byte_column >> sample_log2_),
          static_cast<std::int32_t>(offset_bytes / stride_bytes_ << tile_height_log2_ | row)};
}

Shape Layout::shape_of(std::uint64_t bytes) const {
  const int height_log2 = std::popcount(row_mask_ & (bytes - 1));
  return {static_cast<std::uint8_t>(std::countr_zero(bytes) - height_log2 - sample_log2_),
          static_cast<std::uint8_t>(height_log2)};
}

unsigned Layout::run_bytes(unsigned limit_bytes) const {
  return 1U << std::countr_zero(row_mask_ | xor_mask_ | limit_bytes);
}

}  // namespace blitsim::surface
