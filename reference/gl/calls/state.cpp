// The error flag, and the switches, box and masks that blits and clears obey.

#include "reference/gl/calls/calls.h"
#include "reference/gl/calls/operands.h"
#include "reference/gl/error.h"
#include "reference/gl/registry.h"

namespace blitsim::gl {
namespace {

/// Blits and clears use only the first scissor box.
constexpr std::int32_t kViewports = 16;

void get_error(Command& command) {
  const Enum error = std::exchange(command.context().waiting_error, GL_NO_ERROR);
  command.outcome().error_collected = error != GL_NO_ERROR;
  command.answer(error, [](Enum code) { return code == GL_NO_ERROR ? "GL_NO_ERROR" : enum_name(code); });
}

/// Null, and the call is left unhandled, for a capability of the 3D pipeline.
bool* take_capability(Command& command) {
  switch (command.take_uint()) {
    case GL_DEPTH_TEST: return &command.context().depth_test;
    case GL_STENCIL_TEST: return &command.context().stencil_test;
    case GL_SCISSOR_TEST: return &command.context().scissor_test;
    case GL_FRAMEBUFFER_SRGB: return &command.context().framebuffer_srgb;
    case GL_CONVOLUTION_2D: return &command.context().pixels.convolution_2d;
    case GL_RASTERIZER_DISCARD: return &command.context().rasterizer_discard;
    default: command.outcome().handled = false; return nullptr;
  }
}

bool take_is_first_viewport(Command& command) {
  const std::uint32_t index = command.take_uint();
  require_range("the index", index, 0, kViewports - 1);
  return index == 0;
}

template <bool kEnabled>
void set_capability(Command& command) {
  if (bool* capability = take_capability(command)) *capability = kEnabled;
}

template <bool kEnabled>
void set_indexed_capability(Command& command) {
  bool* capability = take_capability(command);
  if (capability == nullptr) return;
  if (capability != &command.context().scissor_test) fail(GL_INVALID_ENUM, "this capability has no index");
  if (take_is_first_viewport(command)) *capability = kEnabled;
}

void is_enabled(Command& command) {
  if (const bool* capability = take_capability(command)) command.answer_bool(*capability);
}

void scissor(Command& command) { command.context().scissor_box = take_region(command); }

void scissor_indexed(Command& command) {
  const bool is_first = take_is_first_viewport(command);
  const Rect box = take_region(command);
  if (is_first) command.context().scissor_box = box;
}

/// Takes the boxes from index `first` on.
void take_scissor_boxes(Command& command, std::int64_t first, std::int32_t count) {
  constexpr std::size_t kNumbers = 4;
  require_range("the count", count, 0, kViewports - first);
  const std::vector<double> numbers =
      command.take_numbers(kNumbers * static_cast<std::size_t>(count), Type::Integer);
  std::vector<Rect> boxes;
  for (auto box = numbers.begin(); box != numbers.end(); box += kNumbers)
    boxes.push_back(
        region(nearest_int(box[0]), nearest_int(box[1]), nearest_int(box[2]), nearest_int(box[3])));
  if (first == 0 && !boxes.empty()) command.context().scissor_box = boxes.front();
}

void scissor_indexed_vector(Command& command) { take_scissor_boxes(command, command.take_uint(), 1); }

void scissor_array(Command& command) {
  const std::uint32_t first = command.take_uint();
  take_scissor_boxes(command, first, command.take_int());
}

std::array<bool, 4> take_color_mask(Command& command) {
  return {command.take_bool(), command.take_bool(), command.take_bool(), command.take_bool()};
}

void color_mask(Command& command) { command.context().color_masks.fill(take_color_mask(command)); }

void color_mask_indexed(Command& command) {
  const std::uint32_t index = command.take_uint();
  require_range("the draw buffer", index, 0, command.limits().max_color_attachments - 1);
  command.context().color_masks.at(index) = take_color_mask(command);
}

void depth_mask(Command& command) { command.context().depth_mask = command.take_bool(); }

void stencil_mask(Command& command) { command.context().stencil_mask = command.take_uint(); }

void stencil_mask_separate(Command& command) {
  const Enum face = command.take_uint();
  if (face == GL_FRONT || face == GL_FRONT_AND_BACK) {
    stencil_mask(command);
  } else if (face != GL_BACK) {
    fail(GL_INVALID_ENUM, "the face is {}, but must be GL_FRONT, GL_BACK or GL_FRONT_AND_BACK",
         enum_name(face));
  }
}

}  // namespace

Handlers state_calls() {
  return {
      {"glGetError", get_error},
      {"glEnable", set_capability<true>},
      {"glDisable", set_capability<false>},
      {"glEnablei", set_indexed_capability<true>},
      {"glDisablei", set_indexed_capability<false>},
      {"glEnableIndexedEXT", set_indexed_capability<true>},
      {"glDisableIndexedEXT", set_indexed_capability<false>},
      {"glIsEnabled", is_enabled},
      {"glScissor", scissor},
      {"glScissorIndexed", scissor_indexed},
      {"glScissorIndexedv", scissor_indexed_vector},
      {"glScissorArrayv", scissor_array},
      {"glColorMask", color_mask},
      {"glColorMaski", color_mask_indexed},
      {"glColorMaskIndexedEXT", color_mask_indexed},
      {"glDepthMask", depth_mask},
      {"glStencilMask", stencil_mask},
      {"glStencilMaskSeparate", stencil_mask_separate},
  };
}

}  // namespace blitsim::gl
