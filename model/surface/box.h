#pragma once

#include <algorithm>
#include <cstdint>

namespace blitsim::surface {

/// Positions from `begin` up to but excluding `end`.
struct Interval {
  std::int32_t begin = 0;
  std::int32_t end = 0;

  [[nodiscard]] constexpr std::int32_t size() const { return end - begin; }
  [[nodiscard]] constexpr bool empty() const { return end <= begin; }
  [[nodiscard]] constexpr bool contains(const Interval& other) const {
    return begin <= other.begin && other.end <= end;
  }
  /// The cells of a grid with a pitch of 2^`cell_log2` that a non-empty interval touches.
  [[nodiscard]] constexpr Interval cells(unsigned cell_log2) const {
    return {begin >> cell_log2, ((end - 1) >> cell_log2) + 1};
  }
  /// The positions inside these cells.
  [[nodiscard]] constexpr Interval scaled(unsigned cell_log2) const {
    return {begin << cell_log2, end << cell_log2};
  }
  bool operator==(const Interval&) const = default;
};

struct Box {
  Interval x;
  Interval y;

  [[nodiscard]] constexpr bool empty() const { return x.empty() || y.empty(); }
  [[nodiscard]] constexpr std::int64_t area() const {
    return empty() ? 0 : std::int64_t{x.size()} * y.size();
  }
  [[nodiscard]] constexpr bool contains(const Box& other) const {
    return x.contains(other.x) && y.contains(other.y);
  }
  bool operator==(const Box&) const = default;
};

[[nodiscard]] constexpr Interval intersect(const Interval& a, const Interval& b) {
  return {std::max(a.begin, b.begin), std::min(a.end, b.end)};
}

[[nodiscard]] constexpr Box intersect(const Box& a, const Box& b) {
  return {intersect(a.x, b.x), intersect(a.y, b.y)};
}

/// A box whose sides are powers of two.
struct Shape {
  std::uint8_t width_log2 = 0;
  std::uint8_t height_log2 = 0;

  [[nodiscard]] constexpr std::int32_t width() const { return 1 << width_log2; }
  [[nodiscard]] constexpr std::int32_t height() const { return 1 << height_log2; }
  /// The cells of this shape's grid that a non-empty box touches.
  [[nodiscard]] constexpr Box cells(const Box& box) const {
    return {box.x.cells(width_log2), box.y.cells(height_log2)};
  }
  /// The positions inside those cells.
  [[nodiscard]] constexpr Box extent(const Box& cells) const {
    return {cells.x.scaled(width_log2), cells.y.scaled(height_log2)};
  }
  [[nodiscard]] constexpr Box cell(std::int32_t x, std::int32_t y) const {
    return extent({{x, x + 1}, {y, y + 1}});
  }
  bool operator==(const Shape&) const = default;
};

}  // namespace blitsim::surface
