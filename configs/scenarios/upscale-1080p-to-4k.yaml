# How long does it take to stretch a frame that was drawn at 1080p over a 4K screen?
#
#   blitsim run upscale-1080p-to-4k.yaml
#   blitsim run upscale-1080p-to-4k.yaml --set engine.pixels_per_clock=8
version: 1
name: 1080p to 4K RGBA8 upscale

# Each entry makes a complete GL framebuffer, which calls refer to by its name.
framebuffers:
  scene: {size: [1920, 1080], color: GL_RGBA8}
  screen: {size: [3840, 2160], color: GL_RGBA8}

commands:
  # Stands in for the 3D pipeline, and costs nothing.
  - render: {framebuffer: scene, attachment: GL_COLOR_ATTACHMENT0, pattern: noise, seed: 1}

  # The source rectangle comes first, then the destination. GL_LINEAR blends the four nearest pixels.
  - glBindFramebuffer(GL_READ_FRAMEBUFFER, scene)
  - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, screen)
  - glBlitFramebuffer(0, 0, 1920, 1080, 0, 0, 3840, 2160, GL_COLOR_BUFFER_BIT, GL_LINEAR)
