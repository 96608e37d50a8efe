// The storage of textures.

#include "reference/gl/calls/calls.h"
#include "reference/gl/calls/operands.h"
#include "reference/gl/error.h"
#include "reference/gl/internal_format.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

/// What sets the storage calls apart.
struct Shape {
  int dimensions = 0;
  bool multisampled = false;
  bool by_face = false;  ///< The call specifies one face of a cube map, not all six.
};

TextureOperand take_operand(Command& command, const Shape& shape) {
  const TextureOperand operand = take_texture(command);
  const TextureKind& kind = *operand.target.kind;
  const bool needs_face = shape.by_face && kind.faces() > 1 && !operand.target.is_proxy;
  if (kind.dimensions != shape.dimensions || kind.multisampled != shape.multisampled ||
      operand.target.is_face != needs_face) {
    fail(command.access() == Access::Named ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
         "this call cannot specify {} {}", operand.target.is_face ? "one face of a" : "a",
         enum_name(kind.target));
  }
  return operand;
}

Extent take_extent(Command& command, const TextureKind& kind) {
  Extent extent{command.take_int(), 1, 1};
  if (kind.dimensions >= 2)
    (kind.target == GL_TEXTURE_1D_ARRAY ? extent.layers : extent.height_px) = command.take_int();
  if (kind.dimensions == 3) extent.layers = command.take_int();
  return extent;
}

InternalFormat known_format(Enum internal_format, Enum error) {
  const auto known = classify_format(internal_format);
  if (!known) fail(error, "{} is not an internal format", enum_name(internal_format));
  return *known;
}

InternalFormat sized_format(Enum internal_format) {
  const InternalFormat known = known_format(internal_format, GL_INVALID_ENUM);
  if (!known.sized)
    fail(GL_INVALID_ENUM, "{} has no size; use a format such as GL_RGBA8", enum_name(internal_format));
  return known;
}

void check_extent(const TextureTarget& target, const Extent& extent, std::int32_t smallest,
                  const Extent& largest) {
  // A proxy that is too large raises no error: that is how a program asks.
  const auto check = [&](const char* what, std::int32_t size, std::int32_t limit) {
    require_range(what, size, smallest, target.is_proxy ? INT32_MAX : limit);
  };
  check("the width", extent.width_px, largest.width_px);
  check("the height", extent.height_px, largest.height_px);
  check("the number of layers", extent.layers, largest.layers);
  const bool is_cube_array = target.kind->target == GL_TEXTURE_CUBE_MAP_ARRAY;
  if ((is_cube_array || target.kind->faces() > 1) && extent.width_px != extent.height_px) {
    fail(GL_INVALID_VALUE, "the faces of a cube map must be square, not {}x{}", extent.width_px,
         extent.height_px);
  }
  if (is_cube_array && extent.layers % kCubeFaces != 0) {
    fail(GL_INVALID_VALUE, "the depth of a cube map array must be a multiple of 6, not {}", extent.layers);
  }
}

void check_definable(const TextureOperand& operand, const Storage& storage) {
  if (operand.target.kind->target == GL_TEXTURE_3D && storage.format != nullptr &&
      !storage.format->is_color()) {
    fail(GL_INVALID_OPERATION, "a 3D texture cannot be {}", storage.format->name);
  }
  if (operand.texture != nullptr && operand.texture->immutable_levels != 0) {
    fail(GL_INVALID_OPERATION, "texture {} already has immutable storage", operand.texture->name);
  }
}

Storage allocate_level(Command& command, const Texture& texture, std::int32_t level, std::int32_t face,
                       const Storage& storage) {
  std::string label = fmt::format("texture {} level {}", texture.name, level);
  if (texture.kind->faces() > 1) label += fmt::format(" face {}", face);
  return command.device().allocate(storage, label);
}

void define_level(Command& command, const TextureOperand& operand, std::int32_t level,
                  const Storage& storage) {
  const TextureKind& kind = *operand.target.kind;
  require_range("the level", level, 0, kind.max_levels(command.limits()) - 1);
  check_extent(operand.target, storage.extent, 0, kind.minify(kind.max_extent(command.limits()), level));
  check_definable(operand, storage);
  if (operand.texture == nullptr) return;
  Storage& slot = operand.texture->levels[{level, operand.target.face}];
  slot = {};  // The new image may need the memory of the old.
  slot = allocate_level(command, *operand.texture, level, operand.target.face, storage);
}

void define_immutable(Command& command, const TextureOperand& operand, std::int32_t levels,
                      const Storage& base) {
  const TextureKind& kind = *operand.target.kind;
  if (levels < 1) fail(GL_INVALID_VALUE, "a texture needs at least one level, not {}", levels);
  check_extent(operand.target, base.extent, 1, kind.max_extent(command.limits()));
  if (const std::int32_t most = kind.chain_levels(base.extent); levels > most) {
    fail(GL_INVALID_OPERATION, "{} levels were asked for, but a texture of this kind and size has {}", levels,
         most);
  }
  check_definable(operand, base);
  if (operand.texture == nullptr) return;
  Texture& texture = *operand.texture;
  if (texture.name == 0) fail(GL_INVALID_OPERATION, "no texture is bound to {}", enum_name(kind.target));

  decltype(texture.levels) chain;
  for (std::int32_t level = 0; level < levels; ++level) {
    Storage storage = base;
    storage.extent = kind.minify(base.extent, level);
    for (std::int32_t face = 0; face < kind.faces(); ++face) {
      chain[{level, face}] = allocate_level(command, texture, level, face, storage);
    }
  }
  texture.levels = std::move(chain);
  texture.immutable_levels = levels;
}

template <int kDimensions, bool kCompressed = false>
void tex_image(Command& command) {
  const TextureOperand operand = take_operand(command, {.dimensions = kDimensions, .by_face = true});
  const std::int32_t level = command.take_int();
  Storage storage{command.take_uint()};
  storage.extent = take_extent(command, *operand.target.kind);
  if (const std::int32_t border = command.take_int(); border != 0) {
    fail(GL_INVALID_VALUE, "the border must be 0, not {}", border);
  }
  if constexpr (kCompressed) {
    if (known_format(storage.internal_format, GL_INVALID_ENUM).family !=
        InternalFormat::Family::SampledOnly) {
      fail(GL_INVALID_ENUM, "{} is not a compressed format", enum_name(storage.internal_format));
    }
  } else {
    const Enum format = command.take_uint();
    const Enum type = command.take_uint();
    if (command.context().api == Api::Gles3)
      storage.internal_format = sized_by_type(storage.internal_format, type);
    const InternalFormat stored = known_format(storage.internal_format, GL_INVALID_VALUE);
    check_client_format(stored, format, type);
    storage.format = stored.format;
  }
  define_level(command, operand, level, storage);
}

template <int kDimensions>
void tex_storage(Command& command) {
  const TextureOperand operand = take_operand(command, {.dimensions = kDimensions});
  const std::int32_t levels = command.take_int();
  const Enum internal_format = command.take_uint();
  define_immutable(
      command, operand, levels,
      {internal_format, sized_format(internal_format).format, take_extent(command, *operand.target.kind)});
}

template <int kDimensions, bool kImmutable>
void tex_multisample(Command& command) {
  const TextureOperand operand = take_operand(command, {.dimensions = kDimensions, .multisampled = true});
  const std::int32_t samples = command.take_int();
  if (samples < 1) fail(GL_INVALID_VALUE, "a multisample texture needs at least one sample, not {}", samples);
  Storage storage{command.take_uint()};
  const InternalFormat stored = kImmutable ? sized_format(storage.internal_format)
                                           : known_format(storage.internal_format, GL_INVALID_ENUM);
  if (stored.family == InternalFormat::Family::SampledOnly) {
    fail(GL_INVALID_ENUM, "{} is not renderable, so it cannot have samples",
         enum_name(storage.internal_format));
  }
  storage.format = stored.format;
  storage.extent = take_extent(command, *operand.target.kind);
  storage.fixed_sample_locations = command.take_bool();
  if (!operand.target.is_proxy) storage.samples = command.device().grant_samples(samples);
  if constexpr (kImmutable) {
    define_immutable(command, operand, 1, storage);
  } else {
    define_level(command, operand, 0, storage);
  }
}

/// The range of levels bears on completeness. All other parameters are the sampler's business.
void set_parameter(Command& command) {
  const TextureOperand operand = take_texture(command);
  if (operand.texture == nullptr || operand.target.is_face)
    fail(GL_INVALID_ENUM, "faces and proxies have no parameters");
  const Enum parameter = command.take_uint();
  if (parameter != GL_TEXTURE_BASE_LEVEL && parameter != GL_TEXTURE_MAX_LEVEL) {
    command.outcome().handled = false;
    return;
  }
  const std::int32_t level = command.take_int();
  require_not_negative("the level", level);
  if (parameter == GL_TEXTURE_BASE_LEVEL && level != 0 && !operand.target.kind->mipmapped) {
    fail(GL_INVALID_OPERATION, "a {} has only level 0", enum_name(operand.target.kind->target));
  }
  (parameter == GL_TEXTURE_BASE_LEVEL ? operand.texture->base_level : operand.texture->max_level) = level;
}

}  // namespace

Handlers texture_calls() {
  return {
      {"glTexImage1D", tex_image<1>},
      {"glTexImage2D", tex_image<2>},
      {"glTexImage3D", tex_image<3>},
      {"glTextureImage1DEXT", tex_image<1>, Access::NamedExt},
      {"glTextureImage2DEXT", tex_image<2>, Access::NamedExt},
      {"glTextureImage3DEXT", tex_image<3>, Access::NamedExt},
      {"glCompressedTexImage1D", tex_image<1, true>},
      {"glCompressedTexImage2D", tex_image<2, true>},
      {"glCompressedTexImage3D", tex_image<3, true>},
      {"glTexImage2DMultisample", tex_multisample<2, false>},
      {"glTexImage3DMultisample", tex_multisample<3, false>},
      {"glTexStorage1D", tex_storage<1>},
      {"glTexStorage2D", tex_storage<2>},
      {"glTexStorage3D", tex_storage<3>},
      {"glTextureStorage1D", tex_storage<1>, Access::Named},
      {"glTextureStorage2D", tex_storage<2>, Access::Named},
      {"glTextureStorage3D", tex_storage<3>, Access::Named},
      {"glTexStorage2DMultisample", tex_multisample<2, true>},
      {"glTexStorage3DMultisample", tex_multisample<3, true>},
      {"glTextureStorage2DMultisample", tex_multisample<2, true>, Access::Named},
      {"glTextureStorage3DMultisample", tex_multisample<3, true>, Access::Named},
      {"glTexParameteri", set_parameter},
      {"glTextureParameteri", set_parameter, Access::Named},
  };
}

}  // namespace blitsim::gl
