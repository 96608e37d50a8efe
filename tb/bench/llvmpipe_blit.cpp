// usage: llvmpipe_blit SOURCE_WIDTH SOURCE_HEIGHT SAMPLES WIDTH HEIGHT
//
// Prints the CPU seconds, over all threads, that Mesa's llvmpipe takes for one RGBA8 blit. SAMPLES is the
// source's: 0 or 4. A blit that scales is LINEAR.

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>
#include <string_view>
#include <vector>

namespace {

constexpr int kWarmUps = 2;  // The first blit compiles shaders and touches fresh pages.
constexpr int kRepeats = 5;

struct Surface {
  GLuint framebuffer = 0;
  int width = 0;
  int height = 0;
};

void require(bool condition, const char* message) {
  if (condition) return;
  std::fprintf(stderr, "llvmpipe_blit: %s\n", message);
  std::exit(2);
}

void make_context_current() {
  static std::array<GLubyte, 4> window;
  OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, nullptr);
  require(context != nullptr && OSMesaMakeCurrent(context, window.data(), GL_UNSIGNED_BYTE, 1, 1),
          "no GL context");
  const std::string_view renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  require(renderer.starts_with("llvmpipe"), "the renderer is not llvmpipe");
}

/// Leaves the new framebuffer bound.
Surface make_surface(int width, int height, int samples) {
  Surface surface{0, width, height};
  GLuint renderbuffer = 0;
  glGenRenderbuffers(1, &renderbuffer);
  glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
  glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, GL_RGBA8, width, height);
  glGenFramebuffers(1, &surface.framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, surface.framebuffer);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
  require(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE, "incomplete framebuffer");
  return surface;
}

void draw_noise(const Surface& surface) {
  std::vector<std::uint32_t> pixels(static_cast<std::size_t>(surface.width) * surface.height);
  std::ranges::generate(pixels, std::mt19937());
  glViewport(0, 0, surface.width, surface.height);
  glDrawPixels(surface.width, surface.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
}

double time_blit(const Surface& from, const Surface& to) {
  const bool scales = from.width != to.width || from.height != to.height;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, from.framebuffer);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to.framebuffer);
  glFinish();
  const std::clock_t start = std::clock();
  glBlitFramebuffer(0, 0, from.width, from.height, 0, 0, to.width, to.height, GL_COLOR_BUFFER_BIT,
                    scales ? GL_LINEAR : GL_NEAREST);
  glFinish();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

}  // namespace

int main(int argc, char** argv) {
  require(argc == 6, "usage: llvmpipe_blit SOURCE_WIDTH SOURCE_HEIGHT SAMPLES WIDTH HEIGHT");
  make_context_current();
  const Surface source = make_surface(std::atoi(argv[1]), std::atoi(argv[2]), std::atoi(argv[3]));
  draw_noise(source);
  const Surface destination = make_surface(std::atoi(argv[4]), std::atoi(argv[5]), 0);

  for (int i = 0; i < kWarmUps; ++i) time_blit(source, destination);
  std::array<double, kRepeats> seconds{};
  for (double& time : seconds) time = time_blit(source, destination);
  require(glGetError() == GL_NO_ERROR, "GL refused the blit");
  std::ranges::sort(seconds);
  std::printf("%.6f\n", seconds[kRepeats / 2]);
}
