// glPushAttrib and glPopAttrib, for the state that the front end keeps.

#include "reference/gl/calls/calls.h"
#include "reference/gl/error.h"

namespace blitsim::gl {
namespace {

constexpr std::size_t kStackDepth = 16;

/// A choice of buffers means nothing to a framebuffer of the other kind.
template <typename Member>
void keep_buffers(Restorers& saved, Context& context, Framebuffer& (Context::*bound)(),
                  Member Framebuffer::*member) {
  const Framebuffer& then = (context.*bound)();
  saved.emplace_back([&context, bound, member, was_window = then.is_window(), value = then.*member] {
    Framebuffer& now = (context.*bound)();
    if (now.is_window() == was_window) now.*member = value;
  });
}

/// A texture that is deleted meanwhile stays deleted.
void keep_textures(Restorers& saved, Context& context) {
  std::map<std::pair<std::int32_t, Enum>, std::weak_ptr<Texture>> bindings(context.bound_textures.begin(),
                                                                           context.bound_textures.end());
  saved.emplace_back([&context, bindings = std::move(bindings)] {
    context.bound_textures.clear();
    for (const auto& [place, binding] : bindings) {
      const auto texture = binding.lock();
      if (texture && find_object(context.shared->textures, texture->name) == texture)
        context.bound_textures[place] = texture;
    }
  });
}

void push(Command& command) {
  Context& context = command.context();
  if (context.attribute_stack.size() == kStackDepth)
    fail(GL_STACK_OVERFLOW, "the attribute stack holds only {} entries", kStackDepth);
  const Enum mask = command.take_uint();
  Restorers& saved = context.attribute_stack.emplace_back();
  const auto keep = [&](Enum groups, auto& place) {
    if ((mask & groups) != 0) saved.emplace_back([&place, value = place] { place = value; });
  };
  keep(GL_COLOR_BUFFER_BIT, context.clear_color);
  keep(GL_COLOR_BUFFER_BIT, context.color_masks);
  keep(GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT, context.framebuffer_srgb);
  keep(GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT, context.pixels.clamp_read_color);
  keep(GL_DEPTH_BUFFER_BIT, context.clear_depth);
  keep(GL_DEPTH_BUFFER_BIT, context.depth_mask);
  keep(GL_DEPTH_BUFFER_BIT | GL_ENABLE_BIT, context.depth_test);
  keep(GL_STENCIL_BUFFER_BIT, context.clear_stencil);
  keep(GL_STENCIL_BUFFER_BIT, context.stencil_mask);
  keep(GL_STENCIL_BUFFER_BIT | GL_ENABLE_BIT, context.stencil_test);
  keep(GL_SCISSOR_BIT, context.scissor_box);
  keep(GL_SCISSOR_BIT | GL_ENABLE_BIT, context.scissor_test);
  keep(GL_TEXTURE_BIT, context.active_unit);
  keep(GL_PIXEL_MODE_BIT, context.pixels.modes);
  keep(GL_PIXEL_MODE_BIT | GL_ENABLE_BIT, context.pixels.convolution_2d);
  keep(GL_VIEWPORT_BIT, context.pixels.viewport);
  keep(GL_CURRENT_BIT, context.pixels.raster_position);
  if ((mask & GL_COLOR_BUFFER_BIT) != 0)
    keep_buffers(saved, context, &Context::draw_framebuffer, &Framebuffer::draw_buffers);
  if ((mask & GL_PIXEL_MODE_BIT) != 0)
    keep_buffers(saved, context, &Context::read_framebuffer, &Framebuffer::read_buffer);
  if ((mask & GL_TEXTURE_BIT) != 0) keep_textures(saved, context);
}

void pop(Command& command) {
  std::vector<Restorers>& stack = command.context().attribute_stack;
  if (stack.empty()) fail(GL_STACK_UNDERFLOW, "no glPushAttrib is left to undo");
  for (const auto& restore : stack.back()) restore();
  stack.pop_back();
}

}  // namespace

Handlers attribute_calls() { return {{"glPushAttrib", push}, {"glPopAttrib", pop}}; }

}  // namespace blitsim::gl
