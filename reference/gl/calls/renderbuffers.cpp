// The storage of renderbuffers.

#include "reference/gl/calls/calls.h"
#include "reference/gl/calls/operands.h"
#include "reference/gl/error.h"
#include "reference/gl/internal_format.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

const Format* renderbuffer_format(Enum internal_format, Api api) {
  const auto known = classify_format(internal_format);
  const bool tolerated =
      known && known->family == InternalFormat::Family::Legacy && api == Api::Compatibility;
  if (!known || (known->format == nullptr && !tolerated)) {
    fail(GL_INVALID_ENUM, "{} is not a colour-, depth- or stencil-renderable format",
         enum_name(internal_format));
  }
  const Format* texels = texel_format(internal_format);
  return tolerated && texels->rgba[0].bits == 0 ? texels : known->format;
}

template <bool kMultisample>
void define_storage(Command& command) {
  Renderbuffer& renderbuffer = take_renderbuffer(command);
  const std::int32_t samples = kMultisample ? command.take_int() : 0;
  Storage storage{command.take_uint()};
  storage.format = renderbuffer_format(storage.internal_format, command.context().api);
  storage.extent = {command.take_int(), command.take_int()};
  require_range("the width", storage.extent.width_px, 0, command.limits().max_size_px);
  require_range("the height", storage.extent.height_px, 0, command.limits().max_size_px);
  storage.samples = command.device().grant_samples(samples);

  renderbuffer.storage = {};  // The new image may need the memory of the old.
  renderbuffer.storage =
      command.device().allocate(storage, fmt::format("renderbuffer {}", renderbuffer.name));
}

}  // namespace

Handlers renderbuffer_calls() {
  return {
      {"glRenderbufferStorage", define_storage<false>},
      {"glRenderbufferStorageMultisample", define_storage<true>},
      {"glNamedRenderbufferStorage", define_storage<false>, Access::Named},
      {"glNamedRenderbufferStorageMultisample", define_storage<true>, Access::Named},
  };
}

}  // namespace blitsim::gl
