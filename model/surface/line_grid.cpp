#include "model/surface/line_grid.h"

#include <cstring>
#include <type_traits>

namespace blitsim::surface {

LineGrid::LineGrid(const Layout& layout, unsigned line_bytes)
    : layout_(layout),
      shape_(layout.shape_of(line_bytes)),
      line_mask_(line_bytes - 1),
      run_bytes_(layout.run_bytes(line_bytes)) {
  const auto run_columns = static_cast<std::int32_t>(run_bytes_ / layout.sample_bytes());
  run_offsets_.resize(shape_.width() / run_columns);
  row_offsets_.resize(shape_.height());
  for (std::int32_t column = 0; column < shape_.width(); column += run_columns) {
    run_offsets_[column / run_columns] = layout.column_bits(column);
  }
  for (std::int32_t row = 0; row < shape_.height(); ++row) row_offsets_[row] = layout.row_bits(row);
}

template <typename Copy>
void LineGrid::for_each_run(const Row& row, std::size_t pitch_bytes, const Copy& copy) const {
  const auto copy_runs = [&](auto run_bytes) {
    // Locals, because the copies may alias any member as far as the compiler knows.
    const std::uint32_t* const first_run = run_offsets_.data();
    const std::uint32_t* const end_run = first_run + run_offsets_.size();
    const std::uint64_t flipped_bits = row.bits & line_mask_;
    std::size_t row_start = 0;
    for (const std::uint32_t row_offset : row_offsets_) {
      std::size_t in_box = row_start;
      for (const std::uint32_t* run = first_run; run != end_run; ++run, in_box += run_bytes) {
        copy(*run ^ row_offset ^ flipped_bits, in_box, run_bytes);
      }
      row_start += pitch_bytes;
    }
  };
  // A constant size turns each copy into one move.
  switch (run_bytes_) {
    case 1: return copy_runs(std::integral_constant<unsigned, 1>{});
    case 2: return copy_runs(std::integral_constant<unsigned, 2>{});
    case 4: return copy_runs(std::integral_constant<unsigned, 4>{});
    case 8: return copy_runs(std::integral_constant<unsigned, 8>{});
    case 16: return copy_runs(std::integral_constant<unsigned, 16>{});
    case 32: return copy_runs(std::integral_constant<unsigned, 32>{});
    default: return copy_runs(run_bytes_);
  }
}

void LineGrid::untile(const std::uint8_t* line, const Row& row, std::uint8_t* box,
                      std::size_t pitch_bytes) const {
  for_each_run(row, pitch_bytes, [line, box](std::size_t in_line, std::size_t in_box, auto bytes) {
    std::memcpy(box + in_box, line + in_line, bytes);
  });
}

void LineGrid::tile(const std::uint8_t* box, std::size_t pitch_bytes, const Row& row,
                    std::uint8_t* line) const {
  for_each_run(row, pitch_bytes, [line, box](std::size_t in_line, std::size_t in_box, auto bytes) {
    std::memcpy(line + in_line, box + in_box, bytes);
  });
}

}  // namespace blitsim::surface
