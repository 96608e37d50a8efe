#include "reference/gl/format.h"

#include <algorithm>
#include <bit>
#include <map>
#include <mutex>
#include <string>

#include "reference/gl/enums.h"

namespace blitsim::gl {
namespace {

using enum Encoding;

constexpr Field field(unsigned offset_bits, unsigned bits) {
  return bits == 0 ? Field{} : Field{static_cast<std::uint8_t>(offset_bits), static_cast<std::uint8_t>(bits)};
}

constexpr Format padded(Enum internal_format, std::string_view name, Encoding encoding, unsigned used_bits) {
  Format format;
  format.internal_format = internal_format;
  format.name = name;
  format.encoding = encoding;
  format.sample_bytes = static_cast<std::uint8_t>(std::bit_ceil((used_bits + 7) / 8));
  return format;
}

constexpr Format color(Enum internal_format, std::string_view name, Encoding encoding,
                       const std::array<unsigned, 4>& bits) {
  std::array<Field, 4> rgba{};
  unsigned used_bits = 0;
  for (std::size_t channel = 0; channel < rgba.size(); ++channel) {
    rgba[channel] = field(used_bits, bits[channel]);
    // Packed tightly, a third 12-bit channel would cross a 32-bit word.
    used_bits += bits[channel] == 12 ? 16 : bits[channel];
  }
  Format format = padded(internal_format, name, encoding, used_bits);
  format.rgba = rgba;
  return format;
}

constexpr Format srgb(Format format) {
  format.srgb = true;
  return format;
}

constexpr Format depth_stencil(Enum internal_format, std::string_view name, Encoding encoding,
                               unsigned depth_bits, unsigned stencil_bits) {
  Format format = padded(internal_format, name, encoding, depth_bits + stencil_bits);
  format.depth = field(0, depth_bits);
  format.stencil = field(depth_bits, stencil_bits);
  return format;
}

constexpr std::array kFormats{
    color(GL_R8, "GL_R8", Unorm, {8}),
    color(GL_R16, "GL_R16", Unorm, {16}),
    color(GL_R8_SNORM, "GL_R8_SNORM", Snorm, {8}),
    color(GL_R16_SNORM, "GL_R16_SNORM", Snorm, {16}),
    color(GL_R16F, "GL_R16F", Float, {16}),
    color(GL_R32F, "GL_R32F", Float, {32}),
    color(GL_R8UI, "GL_R8UI", Uint, {8}),
    color(GL_R16UI, "GL_R16UI", Uint, {16}),
    color(GL_R32UI, "GL_R32UI", Uint, {32}),
    color(GL_R8I, "GL_R8I", Sint, {8}),
    color(GL_R16I, "GL_R16I", Sint, {16}),
    color(GL_R32I, "GL_R32I", Sint, {32}),
    color(GL_RG8, "GL_RG8", Unorm, {8, 8}),
    color(GL_RG16, "GL_RG16", Unorm, {16, 16}),
    color(GL_RG8_SNORM, "GL_RG8_SNORM", Snorm, {8, 8}),
    color(GL_RG16_SNORM, "GL_RG16_SNORM", Snorm, {16, 16}),
    color(GL_RG16F, "GL_RG16F", Float, {16, 16}),
    color(GL_RG32F, "GL_RG32F", Float, {32, 32}),
    color(GL_RG8UI, "GL_RG8UI", Uint, {8, 8}),
    color(GL_RG16UI, "GL_RG16UI", Uint, {16, 16}),
    color(GL_RG32UI, "GL_RG32UI", Uint, {32, 32}),
    color(GL_RG8I, "GL_RG8I", Sint, {8, 8}),
    color(GL_RG16I, "GL_RG16I", Sint, {16, 16}),
    color(GL_RG32I, "GL_RG32I", Sint, {32, 32}),
    color(GL_RGB8, "GL_RGB8", Unorm, {8, 8, 8}),
    color(GL_RGB16, "GL_RGB16", Unorm, {16, 16, 16}),
    color(GL_RGB8_SNORM, "GL_RGB8_SNORM", Snorm, {8, 8, 8}),
    color(GL_RGB16_SNORM, "GL_RGB16_SNORM", Snorm, {16, 16, 16}),
    color(GL_RGB16F, "GL_RGB16F", Float, {16, 16, 16}),
    color(GL_RGB32F, "GL_RGB32F", Float, {32, 32, 32}),
    color(GL_RGB8UI, "GL_RGB8UI", Uint, {8, 8, 8}),
    color(GL_RGB16UI, "GL_RGB16UI", Uint, {16, 16, 16}),
    color(GL_RGB32UI, "GL_RGB32UI", Uint, {32, 32, 32}),
    color(GL_RGB8I, "GL_RGB8I", Sint, {8, 8, 8}),
    color(GL_RGB16I, "GL_RGB16I", Sint, {16, 16, 16}),
    color(GL_RGB32I, "GL_RGB32I", Sint, {32, 32, 32}),
    color(GL_RGBA8, "GL_RGBA8", Unorm, {8, 8, 8, 8}),
    color(GL_RGBA16, "GL_RGBA16", Unorm, {16, 16, 16, 16}),
    color(GL_RGBA8_SNORM, "GL_RGBA8_SNORM", Snorm, {8, 8, 8, 8}),
    color(GL_RGBA16_SNORM, "GL_RGBA16_SNORM", Snorm, {16, 16, 16, 16}),
    color(GL_RGBA16F, "GL_RGBA16F", Float, {16, 16, 16, 16}),
    color(GL_RGBA32F, "GL_RGBA32F", Float, {32, 32, 32, 32}),
    color(GL_RGBA8UI, "GL_RGBA8UI", Uint, {8, 8, 8, 8}),
    color(GL_RGBA16UI, "GL_RGBA16UI", Uint, {16, 16, 16, 16}),
    color(GL_RGBA32UI, "GL_RGBA32UI", Uint, {32, 32, 32, 32}),
    color(GL_RGBA8I, "GL_RGBA8I", Sint, {8, 8, 8, 8}),
    color(GL_RGBA16I, "GL_RGBA16I", Sint, {16, 16, 16, 16}),
    color(GL_RGBA32I, "GL_RGBA32I", Sint, {32, 32, 32, 32}),
    color(GL_R3_G3_B2, "GL_R3_G3_B2", Unorm, {3, 3, 2}),
    color(GL_RGB4, "GL_RGB4", Unorm, {4, 4, 4}),
    color(GL_RGB5, "GL_RGB5", Unorm, {5, 5, 5}),
    color(GL_RGB565, "GL_RGB565", Unorm, {5, 6, 5}),
    color(GL_RGB10, "GL_RGB10", Unorm, {10, 10, 10}),
    color(GL_RGB12, "GL_RGB12", Unorm, {12, 12, 12}),
    color(GL_RGBA2, "GL_RGBA2", Unorm, {2, 2, 2, 2}),
    color(GL_RGBA4, "GL_RGBA4", Unorm, {4, 4, 4, 4}),
    color(GL_RGB5_A1, "GL_RGB5_A1", Unorm, {5, 5, 5, 1}),
    color(GL_RGB10_A2, "GL_RGB10_A2", Unorm, {10, 10, 10, 2}),
    color(GL_RGB10_A2UI, "GL_RGB10_A2UI", Uint, {10, 10, 10, 2}),
    color(GL_RGBA12, "GL_RGBA12", Unorm, {12, 12, 12, 12}),
    color(GL_R11F_G11F_B10F, "GL_R11F_G11F_B10F", Float, {11, 11, 10}),
    srgb(color(GL_SRGB8, "GL_SRGB8", Unorm, {8, 8, 8})),
    srgb(color(GL_SRGB8_ALPHA8, "GL_SRGB8_ALPHA8", Unorm, {8, 8, 8, 8})),
    depth_stencil(GL_DEPTH_COMPONENT16, "GL_DEPTH_COMPONENT16", Unorm, 16, 0),
    depth_stencil(GL_DEPTH_COMPONENT24, "GL_DEPTH_COMPONENT24", Unorm, 24, 0),
    depth_stencil(GL_DEPTH_COMPONENT32, "GL_DEPTH_COMPONENT32", Unorm, 32, 0),
    depth_stencil(GL_DEPTH_COMPONENT32F, "GL_DEPTH_COMPONENT32F", Float, 32, 0),
    depth_stencil(GL_DEPTH24_STENCIL8, "GL_DEPTH24_STENCIL8", Unorm, 24, 8),
    depth_stencil(GL_DEPTH32F_STENCIL8, "GL_DEPTH32F_STENCIL8", Float, 32, 8),
    depth_stencil(GL_STENCIL_INDEX1, "GL_STENCIL_INDEX1", Uint, 0, 1),
    depth_stencil(GL_STENCIL_INDEX4, "GL_STENCIL_INDEX4", Uint, 0, 4),
    depth_stencil(GL_STENCIL_INDEX8, "GL_STENCIL_INDEX8", Uint, 0, 8),
    depth_stencil(GL_STENCIL_INDEX16, "GL_STENCIL_INDEX16", Uint, 0, 16),
};

}  // namespace

std::span<const Format> renderable_formats() { return kFormats; }

const Format* find_format(Enum internal_format) {
  const auto* row = std::ranges::find(kFormats, internal_format, &Format::internal_format);
  return row == kFormats.end() ? nullptr : row;
}

const Format* intern_format(Format format, std::string_view name) {
  static std::mutex mutex;
  static std::multimap<std::string, Format, std::less<>> rows;
  const std::scoped_lock lock{mutex};
  // Luminance has one name, but other fields when it is packed than when it is unpacked.
  for (auto [row, end] = rows.equal_range(name); row != end; ++row) {
    if (row->second.rgba == format.rgba) return &row->second;
  }
  auto& [lasting_name, row] = *rows.emplace(name, format);
  row.name = lasting_name;
  return &row;
}

}  // namespace blitsim::gl
