#include "model/cli/init_command.h"

#include <cerrno>
#include <cstdio>
#include <iostream>
#include <system_error>

namespace blitsim::cli {
namespace {

constexpr const char* kStarter = R"(# A frame is drawn with multisampling, resolved, and shown in a window.
version: 1
name: My frame

# `blitsim keys` lists what can be changed. Add `base: NAME` to start from one of `blitsim presets`.
hardware:
  engine: {pixels_per_clock: 4}

# --set parameters.samples=8 overrides one.
parameters: {width: 1280, height: 720, samples: 4}

# The window is framebuffer 0.
window: {size: "${width}x${height}", color: GL_RGBA8, tiling: linear}
framebuffers:
  scene: {size: "${width}x${height}", color: GL_RGBA8, samples: "${samples}"}

commands:
  # Stands in for the 3D pipeline, and costs nothing.
  - render: {framebuffer: scene, pattern: triangles, seed: 1}

  # GL calls are written as in C.
  - glBindFramebuffer(GL_READ_FRAMEBUFFER, scene)
  - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
  - glBlitFramebuffer(0, 0, ${width}, ${height}, 0, 0, ${width}, ${height}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
  - glGetError() = GL_NO_ERROR
  - swap
)";

[[noreturn]] void fail(const std::string& path, int error) {
  throw input::InputError({path}, error == EEXIST
                                      ? "exists already; choose another name"
                                      : "cannot be written: " + std::generic_category().message(error));
}

void write_new_file(const std::string& path, const char* text) {
  // With "x", the test for an existing file and the making of a new one are one step.
  std::FILE* const file = std::fopen(path.c_str(), "wx");
  if (file == nullptr) fail(path, errno);
  const bool written = std::fputs(text, file) >= 0;
  if (std::fclose(file) == 0 && written) return;
  const int error = errno;
  static_cast<void>(std::remove(path.c_str()));
  fail(path, error);
}

}  // namespace

Status init_command(const std::string& path) {
  if (path == "-") {
    std::cout << kStarter;
  } else {
    write_new_file(path, kStarter);
    std::cout << "wrote " << path << "; `blitsim run` simulates it\n";
  }
  return kPassed;
}

}  // namespace blitsim::cli
