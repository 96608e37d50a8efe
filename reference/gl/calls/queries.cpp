// Queries of attachments, renderbuffers, and the state and limits that the front end keeps.

#include "reference/gl/calls/calls.h"
#include "reference/gl/calls/operands.h"
#include "reference/gl/completeness.h"
#include "reference/gl/error.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

struct Reply {
  std::vector<std::int64_t> numbers;
  bool is_enum = false;
};

Reply number(std::int64_t value) { return {{value}}; }
Reply name(ObjectName value) { return number(static_cast<std::int64_t>(value)); }
Reply token(Enum value) { return {{value}, true}; }

std::string describe(const Reply& reply) {
  std::string text;
  for (const std::int64_t value : reply.numbers) {
    if (!text.empty()) text += ", ";
    if (!reply.is_enum) {
      text += std::to_string(value);
    } else {
      text += value == GL_NONE ? "GL_NONE" : enum_name(static_cast<Enum>(value));
    }
  }
  return text;
}

/// An array in the output argument is an expectation. An address is not.
void answer_in_output(Command& command, const Reply& reply) {
  Answer& answer = command.outcome().answer.emplace(Answer{describe(reply)});
  const Value& output = command.take_pointer();
  if (output.kind != Value::Kind::Array) return;
  Reply expected{.is_enum = reply.is_enum};
  for (const Value& item : command.items_of(output, reply.numbers.size(), Type::Name))
    expected.numbers.push_back(item.kind == Value::Kind::Real ? nearest_int(item.real) : item.integer);
  answer.expected = describe(expected);
  answer.matches = expected.numbers == reply.numbers;
}

const Format& format_or_none(const Storage* storage) {
  static constexpr Format kNone;
  if (storage != nullptr && storage->image) return *storage->image->format;
  return storage != nullptr && storage->format != nullptr ? *storage->format : kNone;
}

/// The queries for the sizes of red, green, blue, alpha, depth and stencil have consecutive numbers.
std::optional<Reply> channel_size(const Format& format, Enum parameter, Enum red_size) {
  const std::array fields{format.rgba[0], format.rgba[1], format.rgba[2],
                          format.rgba[3], format.depth,   format.stencil};
  if (parameter < red_size || parameter - red_size >= fields.size()) return std::nullopt;
  return number(fields[parameter - red_size].bits);
}

Attachment window_attachment(const Framebuffer& window, Enum point, Api api) {
  if (point == GL_DEPTH) return window.depth;
  if (point == GL_STENCIL) return window.stencil;
  ColorSet buffers = 0;
  if (api == Api::Gles3) {
    if (point == GL_BACK) buffers = window.main_window_buffer();
  } else if (point != GL_LEFT && point != GL_RIGHT && point != GL_FRONT_AND_BACK) {
    buffers = window_buffers(point).value_or(0);
  }
  if (buffers == 0 && !is_auxiliary_buffer(point, api))
    fail(GL_INVALID_ENUM, "{} is not a buffer of a window", enum_name(point));
  const auto selected = window.select(buffers);
  return selected.empty() ? Attachment{} : *selected.front();
}

Attachment object_attachment(Framebuffer& framebuffer, Enum point) {
  const std::vector<Attachment*> places = framebuffer.places_of(point);
  if (places.front()->renderbuffer != places.back()->renderbuffer ||
      places.front()->texture != places.back()->texture) {
    fail(GL_INVALID_OPERATION, "depth and stencil are different objects; query each on its own");
  }
  return *places.front();
}

Enum component_type(const Format& format, Enum point, Api api) {
  if (format.sample_bytes == 0) return GL_NONE;
  if (format.stencil.bits != 0 && (point == GL_STENCIL || point == GL_STENCIL_ATTACHMENT))
    return api == Api::Compatibility ? GL_INDEX : GL_UNSIGNED_INT;
  // In the order of Encoding.
  constexpr std::array<Enum, 5> kTypes{GL_UNSIGNED_NORMALIZED, GL_SIGNED_NORMALIZED, GL_FLOAT,
                                       GL_UNSIGNED_INT, GL_INT};
  return kTypes.at(static_cast<std::size_t>(format.encoding));
}

std::optional<Reply> texture_parameter(const Attachment& attachment, Enum parameter) {
  if (!attachment.texture) return std::nullopt;
  const bool is_face = attachment.texture->kind->faces() > 1;
  switch (parameter) {
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: return number(attachment.level);
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER: return number(is_face ? 0 : attachment.layer);
    case GL_FRAMEBUFFER_ATTACHMENT_LAYERED: return number(attachment.layered ? GL_TRUE : GL_FALSE);
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
      return token(is_face ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + static_cast<Enum>(attachment.layer) : GL_NONE);
    default: return std::nullopt;
  }
}

Enum object_type(const Framebuffer& framebuffer, const Attachment& attachment) {
  if (!attachment.attached()) return GL_NONE;
  if (framebuffer.is_window()) return GL_FRAMEBUFFER_DEFAULT;
  return attachment.texture ? GL_TEXTURE : GL_RENDERBUFFER;
}

bool is_attachment_parameter(Enum parameter) {
  return (parameter >= GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE &&
          parameter <= GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER) ||
         (parameter >= GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING &&
          parameter <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE) ||
         parameter == GL_FRAMEBUFFER_ATTACHMENT_LAYERED;
}

Reply attachment_parameter(Framebuffer& framebuffer, Enum point, Enum parameter, Api api) {
  const Attachment attachment = framebuffer.is_window() ? window_attachment(framebuffer, point, api)
                                                        : object_attachment(framebuffer, point);
  if (!is_attachment_parameter(parameter))
    fail(GL_INVALID_ENUM, "{} is not a parameter of an attachment", enum_name(parameter));
  const Enum type = object_type(framebuffer, attachment);
  if (parameter == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return token(type);
  if (parameter == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && type != GL_FRAMEBUFFER_DEFAULT) {
    if (type == GL_NONE) return name(0);
    return name(attachment.texture ? attachment.texture->name : attachment.renderbuffer->name);
  }
  if (type == GL_NONE) fail(GL_INVALID_OPERATION, "nothing is attached at {}", enum_name(point));

  const Format& format = format_or_none(attachment.storage());
  if (parameter == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) return token(format.srgb ? GL_SRGB : GL_LINEAR);
  if (parameter == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) {
    if (point == GL_DEPTH_STENCIL_ATTACHMENT)
      fail(GL_INVALID_OPERATION, "depth and stencil have no single type; query each on its own");
    return token(component_type(format, point, api));
  }
  if (auto size = channel_size(format, parameter, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE)) return *size;
  if (auto reply = texture_parameter(attachment, parameter)) return *reply;
  fail(GL_INVALID_ENUM, "a {} has no {}", enum_name(type), enum_name(parameter));
}

void get_attachment_parameter(Command& command) {
  Framebuffer& framebuffer = take_framebuffer(command);
  const Enum point = command.take_uint();
  const Enum parameter = command.take_uint();
  answer_in_output(command, attachment_parameter(framebuffer, point, parameter, command.context().api));
}

/// GL says 0 for an image that is not multisampled.
Reply sample_count(std::int32_t samples) { return number(samples > 1 ? samples : 0); }

Reply renderbuffer_parameter(const Storage& storage, Enum parameter) {
  if (auto size = channel_size(format_or_none(&storage), parameter, GL_RENDERBUFFER_RED_SIZE)) return *size;
  switch (parameter) {
    case GL_RENDERBUFFER_WIDTH: return number(storage.extent.width_px);
    case GL_RENDERBUFFER_HEIGHT: return number(storage.extent.height_px);
    case GL_RENDERBUFFER_SAMPLES: return sample_count(storage.samples);
    case GL_RENDERBUFFER_INTERNAL_FORMAT:
      return token(storage.internal_format != 0 ? storage.internal_format : GL_RGBA);
    default: fail(GL_INVALID_ENUM, "{} is not a parameter of a renderbuffer", enum_name(parameter));
  }
}

void get_renderbuffer_parameter(Command& command) {
  const Storage& storage = take_renderbuffer(command).storage;
  answer_in_output(command, renderbuffer_parameter(storage, command.take_uint()));
}

std::optional<Reply> limit(const Limits& limits, Enum parameter) {
  switch (parameter) {
    case GL_MAX_TEXTURE_SIZE:
    case GL_MAX_CUBE_MAP_TEXTURE_SIZE:
    case GL_MAX_RECTANGLE_TEXTURE_SIZE:
    case GL_MAX_RENDERBUFFER_SIZE:
    case GL_MAX_FRAMEBUFFER_WIDTH:
    case GL_MAX_FRAMEBUFFER_HEIGHT: return number(limits.max_size_px);
    case GL_MAX_3D_TEXTURE_SIZE: return number(bindable_kind(GL_TEXTURE_3D).max_extent(limits).width_px);
    case GL_MAX_ARRAY_TEXTURE_LAYERS:
    case GL_MAX_FRAMEBUFFER_LAYERS: return number(limits.max_layers);
    case GL_MAX_SAMPLES:
    case GL_MAX_INTEGER_SAMPLES:
    case GL_MAX_COLOR_TEXTURE_SAMPLES:
    case GL_MAX_DEPTH_TEXTURE_SAMPLES:
    case GL_MAX_FRAMEBUFFER_SAMPLES: return number(limits.max_samples);
    case GL_MAX_COLOR_ATTACHMENTS:
    case GL_MAX_DRAW_BUFFERS: return number(limits.max_color_attachments);
    case GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS: return number(kTextureUnits);
    default: return std::nullopt;
  }
}

std::optional<Reply> state(Context& context, Enum parameter) {
  const Framebuffer& draw = context.draw_framebuffer();
  const auto truth = [](bool value) { return number(value ? GL_TRUE : GL_FALSE); };
  const Rect box = context.scissor_box.value_or(Rect{});
  const auto& mask = context.color_masks.front();
  switch (parameter) {
    case GL_DRAW_FRAMEBUFFER_BINDING: return name(draw.name);
    case GL_READ_FRAMEBUFFER_BINDING: return name(context.read_framebuffer().name);
    case GL_RENDERBUFFER_BINDING: return name(context.renderbuffer ? context.renderbuffer->name : 0);
    case GL_ACTIVE_TEXTURE: return token(GL_TEXTURE0 + static_cast<Enum>(context.active_unit));
    case GL_SAMPLES: return sample_count(check_completeness(draw, context.api).samples);
    case GL_SAMPLE_BUFFERS: return truth(check_completeness(draw, context.api).samples > 1);
    case GL_DOUBLEBUFFER: return truth(draw.is_window() && (draw.attached_colors() & kBackLeft) != 0);
    case GL_STEREO: return truth(draw.is_window() && (draw.attached_colors() & kFrontRight) != 0);
    case GL_SCISSOR_BOX: return Reply{{box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0}};
    case GL_COLOR_WRITEMASK: return Reply{{mask.begin(), mask.end()}};
    case GL_DEPTH_WRITEMASK: return truth(context.depth_mask);
    case GL_STENCIL_CLEAR_VALUE: return number(static_cast<std::int32_t>(context.clear_stencil));
    default: return std::nullopt;
  }
}

void get_integer(Command& command) {
  const Enum parameter = command.take_uint();
  auto reply = limit(command.limits(), parameter);
  if (!reply) reply = state(command.context(), parameter);
  if (reply) return answer_in_output(command, *reply);
  command.outcome().handled = false;
}

}  // namespace

Handlers query_calls() {
  return {
      {"glGetFramebufferAttachmentParameteriv", get_attachment_parameter},
      {"glGetNamedFramebufferAttachmentParameteriv", get_attachment_parameter, Access::Named},
      {"glGetRenderbufferParameteriv", get_renderbuffer_parameter},
      {"glGetNamedRenderbufferParameteriv", get_renderbuffer_parameter, Access::Named},
      {"glGetIntegerv", get_integer},
  };
}

}  // namespace blitsim::gl
