// The status and the parameters of framebuffers.

#include "reference/gl/calls/calls.h"
#include "reference/gl/calls/operands.h"
#include "reference/gl/completeness.h"
#include "reference/gl/error.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

std::string status_name(Enum status) { return status == 0 ? "0" : enum_name(status); }

const Framebuffer& take_checked_framebuffer(Command& command) {
  if (command.access() == Access::Bound) return take_framebuffer(command);
  const ObjectName name = command.take_name();
  return named_framebuffer(command, name, side_of(command.take_uint()));
}

void check_status(Command& command) {
  command.answer(0, status_name);  // This stands if the call raises an error.
  command.answer(check_completeness(take_checked_framebuffer(command), command.context().api).status,
                 status_name);
}

void set_parameter(Command& command) {
  Framebuffer& framebuffer = take_framebuffer_object(command);
  const Enum parameter = command.take_uint();
  const auto take_up_to = [&command](std::int32_t highest) {
    const std::int32_t value = command.take_int();
    require_range("the value", value, 0, highest);
    return value;
  };
  const Limits& limits = command.limits();
  Extent& extent = framebuffer.default_extent;
  switch (parameter) {
    case GL_FRAMEBUFFER_DEFAULT_WIDTH: extent.width_px = take_up_to(limits.max_size_px); break;
    case GL_FRAMEBUFFER_DEFAULT_HEIGHT: extent.height_px = take_up_to(limits.max_size_px); break;
    case GL_FRAMEBUFFER_DEFAULT_LAYERS: extent.layers = take_up_to(limits.max_layers); break;
    case GL_FRAMEBUFFER_DEFAULT_SAMPLES:
      framebuffer.default_samples = command.device().grant_samples(take_up_to(limits.max_samples));
      break;
    case GL_FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS: break;  // Only the rasterizer would notice.
    default: fail(GL_INVALID_ENUM, "{} is not a parameter of a framebuffer", enum_name(parameter));
  }
}

}  // namespace

Handlers framebuffer_calls() {
  return {
      {"glCheckFramebufferStatus", check_status},
      {"glCheckNamedFramebufferStatus", check_status, Access::Named},
      {"glFramebufferParameteri", set_parameter},
      {"glNamedFramebufferParameteri", set_parameter, Access::Named},
  };
}

}  // namespace blitsim::gl
