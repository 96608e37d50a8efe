#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace blitsim::gl {

using Enum = std::uint32_t;

/// How the bits of the colour or depth channels read as numbers. Stencil is always an unsigned integer.
enum class Encoding : std::uint8_t { Unorm, Snorm, Float, Uint, Sint };

/// Where a channel lies in a little-endian sample. A channel that the format lacks has no bits.
struct Field {
  std::uint8_t offset_bits = 0;
  std::uint8_t bits = 0;

  bool operator==(const Field&) const = default;
};

/// One row of the format table. docs/numerics.md gives the rules of storage.
struct Format {
  Enum internal_format = 0;
  std::string_view name;          ///< As in C: "GL_RGBA8".
  std::uint8_t sample_bytes = 0;  ///< 1, 2, 4, 8 or 16, padding included.
  Encoding encoding = Encoding::Unorm;
  bool srgb = false;
  std::array<Field, 4> rgba{};
  Field depth;
  Field stencil;

  [[nodiscard]] constexpr bool is_color() const { return depth.bits == 0 && stencil.bits == 0; }
  [[nodiscard]] constexpr bool is_integer() const {
    return encoding == Encoding::Uint || encoding == Encoding::Sint;
  }
};

/// Every sized format that can be attached to a framebuffer.
[[nodiscard]] std::span<const Format> renderable_formats();

/// The row of a sized format, or null.
[[nodiscard]] const Format* find_format(Enum internal_format);

/// A lasting row for a format that the table lacks. Equal requests get the same row.
[[nodiscard]] const Format* intern_format(Format format, std::string_view name);

}  // namespace blitsim::gl
