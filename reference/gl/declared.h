#pragma once

#include "reference/gl/device.h"
#include "reference/gl/framebuffer.h"

// The framebuffers that a scenario or a window system declares, and no GL call makes. These throw Error.
namespace blitsim::gl {

struct Window {
  Framebuffer buffers;
  /// What the display shows of a multisampled window; otherwise null.
  std::shared_ptr<const Image> resolved;
};

[[nodiscard]] Window make_window(Device& device, const FramebufferSpec& spec);

/// A complete framebuffer object, with every colour buffer a draw buffer.
[[nodiscard]] Framebuffer make_shorthand(Device& device, ObjectName name, const FramebufferSpec& spec);

}  // namespace blitsim::gl
