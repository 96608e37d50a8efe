#include "reference/gl/internal_format.h"

#include <algorithm>

#include "reference/gl/error.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

using Family = InternalFormat::Family;

struct Substitute {
  Enum asked;
  Enum stored;
  bool sized = false;
};

constexpr Substitute kSubstitutes[] = {
    {GL_RED, GL_R8},
    {GL_RG, GL_RG8},
    {GL_RGB, GL_RGB8},
    {GL_RGBA, GL_RGBA8},
    {3, GL_RGB8},  // GL 1.0 counted channels.
    {4, GL_RGBA8},
    {GL_BGRA, GL_RGBA8},
    {GL_BGRA8_EXT, GL_RGBA8, true},
    {GL_SRGB, GL_SRGB8},
    {GL_SRGB_ALPHA, GL_SRGB8_ALPHA8},
    {GL_RED_SNORM, GL_R8_SNORM},
    {GL_RG_SNORM, GL_RG8_SNORM},
    {GL_RGB_SNORM, GL_RGB8_SNORM},
    {GL_RGBA_SNORM, GL_RGBA8_SNORM},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT24},
    {GL_DEPTH_STENCIL, GL_DEPTH24_STENCIL8},
    {GL_STENCIL_INDEX, GL_STENCIL_INDEX8},
};

/// Runs of consecutive enums. Renderable formats inside a run are found before it.
struct Run {
  Enum first;
  Enum last;
  Family family;
  bool sized = true;
};

constexpr Run kUnrenderable[] = {
    {1, 2, Family::Legacy, false},
    {GL_ALPHA, GL_LUMINANCE_ALPHA, Family::Legacy, false},
    {GL_INTENSITY, GL_INTENSITY, Family::Legacy, false},
    {GL_ALPHA4, GL_INTENSITY16, Family::Legacy},
    {GL_ALPHA32F_ARB, GL_LUMINANCE_ALPHA16F_ARB, Family::Legacy},
    {GL_ALPHA32UI_EXT, GL_LUMINANCE_ALPHA8I_EXT, Family::Legacy},
    {GL_ALPHA_SNORM, GL_INTENSITY16_SNORM, Family::Legacy},
    {GL_SLUMINANCE_ALPHA, GL_SLUMINANCE8, Family::Legacy},
    {GL_RGB9_E5, GL_RGB9_E5, Family::SampledOnly},
    {GL_SR8_EXT, GL_SRG8_EXT, Family::SampledOnly},
    {GL_RGB_S3TC, GL_RGBA_DXT5_S3TC, Family::SampledOnly},
    {GL_ETC1_RGB8_OES, GL_ETC1_RGB8_OES, Family::SampledOnly},
};

struct TypedFormat {
  Enum unsized;
  Enum type;
  Enum sized;
};

constexpr TypedFormat kTypedFormats[] = {
    {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, GL_RGBA4},
    {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, GL_RGB5_A1},
    {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, GL_RGB10_A2},
    {GL_RGBA, GL_HALF_FLOAT_OES, GL_RGBA16F},
    {GL_RGBA, GL_FLOAT, GL_RGBA32F},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, GL_RGB565},
    {GL_RGB, GL_HALF_FLOAT_OES, GL_RGB16F},
    {GL_RGB, GL_FLOAT, GL_RGB32F},
    {GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, GL_DEPTH_COMPONENT16},
};

enum class Content : std::uint8_t { Real, Integer, Depth, Stencil };

struct ClientFormat {
  Enum format;
  Content content;
  int channels;
};

constexpr ClientFormat kClientFormats[] = {
    {GL_RED, Content::Real, 1},
    {GL_GREEN, Content::Real, 1},
    {GL_BLUE, Content::Real, 1},
    {GL_ALPHA, Content::Real, 1},
    {GL_LUMINANCE, Content::Real, 1},
    {GL_COLOR_INDEX, Content::Real, 1},
    {GL_RG, Content::Real, 2},
    {GL_LUMINANCE_ALPHA, Content::Real, 2},
    {GL_RGB, Content::Real, 3},
    {GL_BGR, Content::Real, 3},
    {GL_SRGB, Content::Real, 3},
    {GL_RGBA, Content::Real, 4},
    {GL_BGRA, Content::Real, 4},
    {GL_ABGR_EXT, Content::Real, 4},
    {GL_SRGB_ALPHA, Content::Real, 4},
    {GL_RED_INTEGER, Content::Integer, 1},
    {GL_GREEN_INTEGER, Content::Integer, 1},
    {GL_BLUE_INTEGER, Content::Integer, 1},
    {GL_ALPHA_INTEGER, Content::Integer, 1},
    {GL_LUMINANCE_INTEGER_EXT, Content::Integer, 1},
    {GL_RG_INTEGER, Content::Integer, 2},
    {GL_LUMINANCE_ALPHA_INTEGER_EXT, Content::Integer, 2},
    {GL_RGB_INTEGER, Content::Integer, 3},
    {GL_BGR_INTEGER, Content::Integer, 3},
    {GL_RGBA_INTEGER, Content::Integer, 4},
    {GL_BGRA_INTEGER, Content::Integer, 4},
    {GL_DEPTH_COMPONENT, Content::Depth, 1},
    {GL_DEPTH_STENCIL, Content::Depth, 2},
    {GL_STENCIL_INDEX, Content::Stencil, 1},
};

struct ClientType {
  Enum type;
  int packed_channels = 0;  ///< Zero if each channel has a value of its own.
  bool is_float = false;
};

constexpr ClientType kClientTypes[] = {
    {GL_BYTE},
    {GL_UNSIGNED_BYTE},
    {GL_SHORT},
    {GL_UNSIGNED_SHORT},
    {GL_INT},
    {GL_UNSIGNED_INT},
    {GL_HALF_FLOAT, 0, true},
    {GL_HALF_FLOAT_OES, 0, true},
    {GL_FLOAT, 0, true},
    {GL_UNSIGNED_INT_24_8, 2},
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 2, true},
    {GL_UNSIGNED_BYTE_3_3_2, 3},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 3},
    {GL_UNSIGNED_SHORT_5_6_5, 3},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 3},
    {GL_UNSIGNED_INT_10F_11F_11F_REV, 3, true},
    {GL_UNSIGNED_INT_5_9_9_9_REV, 3, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, 4},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 4},
    {GL_UNSIGNED_SHORT_5_5_5_1, 4},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 4},
    {GL_UNSIGNED_INT_8_8_8_8, 4},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4},
    {GL_UNSIGNED_INT_10_10_10_2, 4},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4},
};

Content content_of(const Format& format) {
  if (format.depth.bits != 0) return Content::Depth;
  if (format.stencil.bits != 0) return Content::Stencil;
  return format.is_integer() ? Content::Integer : Content::Real;
}

bool type_suits(const ClientType& type, const ClientFormat& format) {
  if ((type.packed_channels == 2) != (format.format == GL_DEPTH_STENCIL)) return false;
  if (type.is_float && format.content == Content::Integer) return false;
  return type.packed_channels == 0 || type.packed_channels == format.channels;
}

}  // namespace

std::optional<InternalFormat> classify_format(Enum internal_format) {
  if (const Format* format = find_format(internal_format)) return InternalFormat{Family::Renderable, format};
  for (const auto& [asked, stored, sized] : kSubstitutes) {
    if (asked == internal_format) return InternalFormat{Family::Renderable, find_format(stored), sized};
  }
  for (const auto& [first, last, family, sized] : kUnrenderable) {
    if (internal_format >= first && internal_format <= last) return InternalFormat{family, nullptr, sized};
  }
  // Compressed formats are many and scattered, but all are named alike.
  const std::string name = enum_name(internal_format);
  if (name.starts_with("GL_COMPRESSED_") && internal_format != GL_COMPRESSED_TEXTURE_FORMATS) {
    return InternalFormat{Family::SampledOnly};
  }
  return std::nullopt;
}

Enum sized_by_type(Enum internal_format, Enum type) {
  for (const auto& row : kTypedFormats) {
    if (row.unsized == internal_format && row.type == type) return row.sized;
  }
  return internal_format;
}

void check_client_format(const InternalFormat& stored, Enum format, Enum type) {
  const auto* format_row = std::ranges::find(kClientFormats, format, &ClientFormat::format);
  const auto* type_row = std::ranges::find(kClientTypes, type, &ClientType::type);
  if (format_row == std::end(kClientFormats))
    fail(GL_INVALID_ENUM, "{} is not a pixel format", enum_name(format));
  if (type_row == std::end(kClientTypes)) fail(GL_INVALID_ENUM, "{} is not a pixel type", enum_name(type));
  if (!type_suits(*type_row, *format_row)) {
    fail(GL_INVALID_OPERATION, "type {} does not go with format {}", enum_name(type), enum_name(format));
  }
  if (stored.format != nullptr && content_of(*stored.format) != format_row->content) {
    fail(GL_INVALID_OPERATION, "format {} does not go with an image of {}", enum_name(format),
         stored.format->name);
  }
}

}  // namespace blitsim::gl
