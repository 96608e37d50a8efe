// The parameters of textures that bear on completeness. The rest are the sampler's business.

#include "reference/gl/calls/calls.h"
#include "reference/gl/calls/operands.h"
#include "reference/gl/error.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

void set_minifying_filter(Texture& texture, Enum filter) {
  const bool uses_mipmaps = filter >= GL_NEAREST_MIPMAP_NEAREST && filter <= GL_LINEAR_MIPMAP_LINEAR;
  const TextureKind& kind = *texture.kind;
  if (kind.multisampled || (uses_mipmaps ? !kind.mipmapped : filter != GL_NEAREST && filter != GL_LINEAR)) {
    fail(GL_INVALID_ENUM, "{} is not a filter for a {}", enum_name(filter), enum_name(kind.target));
  }
  texture.filters_mipmaps = uses_mipmaps;
}

void set_base_level(Texture& texture, std::int32_t level) {
  require_not_negative("the level", level);
  if (level != 0 && !texture.kind->mipmapped)
    fail(GL_INVALID_OPERATION, "a {} has only level 0", enum_name(texture.kind->target));
  texture.base_level = level;
}

void set_max_level(Texture& texture, std::int32_t level) {
  require_not_negative("the level", level);
  texture.max_level = level;
}

template <bool kVector>
void set_parameter(Command& command) {
  const TextureOperand operand = take_texture(command);
  if (operand.texture == nullptr || operand.target.is_face)
    fail(GL_INVALID_ENUM, "faces and proxies have no parameters");
  const auto take_value = [&command] {
    return nearest_int(kVector ? command.take_numbers(1, Type::Real).front() : command.take_real());
  };
  switch (command.take_uint()) {
    case GL_TEXTURE_MIN_FILTER:
      return set_minifying_filter(*operand.texture, static_cast<Enum>(take_value()));
    case GL_TEXTURE_BASE_LEVEL: return set_base_level(*operand.texture, take_value());
    case GL_TEXTURE_MAX_LEVEL: return set_max_level(*operand.texture, take_value());
    case GL_GENERATE_MIPMAP:
      if (take_value() != GL_FALSE)
        command.outcome().not_simulated =
            "only glGenerateMipmap makes mipmaps, not a change to the base level";
      [[fallthrough]];
    default: command.outcome().handled = false;
  }
}

}  // namespace

Handlers texture_parameter_calls() {
  return {
      {"glTexParameteri", set_parameter<false>},
      {"glTexParameterf", set_parameter<false>},
      {"glTexParameteriv", set_parameter<true>},
      {"glTexParameterfv", set_parameter<true>},
      {"glTexParameterIiv", set_parameter<true>},
      {"glTexParameterIuiv", set_parameter<true>},
      {"glTextureParameteri", set_parameter<false>, Access::Named},
      {"glTextureParameterf", set_parameter<false>, Access::Named},
      {"glTextureParameteriv", set_parameter<true>, Access::Named},
      {"glTextureParameterfv", set_parameter<true>, Access::Named},
      {"glTextureParameterIiv", set_parameter<true>, Access::Named},
      {"glTextureParameterIuiv", set_parameter<true>, Access::Named},
  };
}

}  // namespace blitsim::gl
