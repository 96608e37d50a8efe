#pragma once

#include "model/surface/box.h"

namespace blitsim::surface {

/// Steps through a box of grid cells: left to right, then row by row.
class CellCursor {
 public:
  CellCursor() = default;
  explicit CellCursor(const Box& cells) : cells_(cells), x_(cells.x.begin), y_(cells.y.begin) {}

  [[nodiscard]] std::int32_t x() const { return x_; }
  [[nodiscard]] std::int32_t y() const { return y_; }
  [[nodiscard]] bool done() const { return y_ >= cells_.y.end; }
  [[nodiscard]] bool at_row_start() const { return x_ == cells_.x.begin; }
  [[nodiscard]] bool at_start() const { return at_row_start() && y_ == cells_.y.begin; }

  void next() {
    if (++x_ < cells_.x.end) return;
    x_ = cells_.x.begin;
    ++y_;
  }

 private:
  Box cells_;
  std::int32_t x_ = 0;
  std::int32_t y_ = 0;
};

}  // namespace blitsim::surface
