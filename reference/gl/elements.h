#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "reference/gl/frontend.h"

// Arrays that a call spells out, as bytes in memory.
namespace blitsim::gl {

/// `type` is GL_FLOAT, GL_BYTE and so on. Packed types and half floats are written as unsigned integers.
struct ElementType {
  Enum type = 0;
  std::size_t bytes = 1;
};

[[nodiscard]] std::vector<std::uint8_t> encode_elements(std::span<const Value> items, ElementType type);

/// Holds the elements at `indices` of `memory` against `expected`, which has an item for each, or none.
[[nodiscard]] Answer judge_elements(std::span<const std::uint8_t> memory, ElementType type,
                                    std::span<const std::size_t> indices, std::span<const Value> expected);

/// Likewise, for all of `memory`.
[[nodiscard]] Answer judge_elements(std::span<const std::uint8_t> memory, ElementType type,
                                    std::span<const Value> expected);

/// The number that a field of one pixel stands for.
[[nodiscard]] double decode_field(std::span<const std::uint8_t> pixel, Field field, Encoding encoding);

/// A read-back of more elements than this is reported only if the call says what it expects.
inline constexpr std::size_t kMostReportedElements = 64;

}  // namespace blitsim::gl
