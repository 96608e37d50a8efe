#pragma once

#include <cstdint>
#include <optional>

#include "reference/gl/format.h"

// The formats that calls name, which are many more than the engine stores.
namespace blitsim::gl {

struct InternalFormat {
  enum class Family : std::uint8_t {
    Renderable,
    Legacy,      ///< Alpha, luminance and intensity.
    SampledOnly  ///< Compressed, or with a shared exponent.
  };

  Family family = Family::Renderable;
  const Format* format = nullptr;  ///< What the engine stores. Only renderable formats have one.
  bool sized = true;
};

/// Nothing if `internal_format` is no format at all.
[[nodiscard]] std::optional<InternalFormat> classify_format(Enum internal_format);

/// In OpenGL ES, the type of the data chooses the size of an unsized format.
[[nodiscard]] Enum sized_by_type(Enum internal_format, Enum type);

/// How the texels of a texture are stored, renderable or not. Luminance and intensity lie in red. Null for
/// Family::SampledOnly.
[[nodiscard]] const Format* texel_format(Enum internal_format);

[[nodiscard]] bool is_compressed(Enum internal_format);

}  // namespace blitsim::gl
