#pragma once

#include <cstdint>

#include "model/job/job.h"

namespace blitsim::job {

/// Sees a packed surface as lines. Its rows start anywhere, so each has lines of its own.
class PackedRows {
 public:
  PackedRows(const Surface& surface, unsigned line_bytes) : surface_(surface), line_bytes_(line_bytes) {}

  [[nodiscard]] std::uint64_t address(std::int32_t x, std::int32_t y) const {
    return surface_.address + y * surface_.layout.stride_bytes() +
           static_cast<std::uint64_t>(x) * surface_.packed_bytes;
  }
  /// The most lines that a row of `width_px` can touch.
  [[nodiscard]] std::int32_t most_lines(std::int32_t width_px) const {
    return static_cast<std::int32_t>((width_px * surface_.packed_bytes + line_bytes_ - 2) / line_bytes_ + 1);
  }
  /// Counts each row's lines from 0.
  [[nodiscard]] surface::Box lines(const surface::Box& pixels) const {
    return {{0, most_lines(pixels.x.size())}, pixels.y};
  }
  /// Past the row's last line, this repeats that one.
  [[nodiscard]] std::uint64_t line_address(const surface::Interval& x, std::int32_t y,
                                           std::int32_t line) const {
    return std::min(address(x.begin, y) + line * line_bytes_, address(x.end, y) - 1) & -line_bytes_;
  }

  /// Pads packed pixels with zeros to whole samples, and back.
  void unpack(const std::uint8_t* packed, std::size_t pixels, std::uint8_t* samples) const;
  void pack(const std::uint8_t* samples, std::size_t pixels, std::uint8_t* packed) const;

 private:
  const Surface& surface_;
  std::uint64_t line_bytes_;
};

}  // namespace blitsim::job
