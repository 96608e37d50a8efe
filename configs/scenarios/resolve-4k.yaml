# How long does it take to resolve a 4K frame that was drawn with multisample antialiasing?
#
#   blitsim run resolve-4k.yaml
#   blitsim run resolve-4k.yaml --set parameters.samples=8 --hardware desktop-gddr6
version: 1
name: 4K ${samples}x RGBA8 resolve

# ${samples} stands for this value, unless --set gives another.
parameters:
  samples: 4

# Each entry makes a complete GL framebuffer, which calls refer to by its name.
framebuffers:
  scene: {size: [3840, 2160], color: GL_RGBA8, samples: "${samples}"}
  resolved: {size: [3840, 2160], color: GL_RGBA8}

commands:
  # Stands in for the 3D pipeline, and costs nothing. Noise is the worst case: no two samples are alike.
  - render: {framebuffer: scene, attachment: GL_COLOR_ATTACHMENT0, pattern: noise, seed: 1}

  # A blit from several samples to one is a resolve: each pixel becomes the mean of its samples.
  - glBindFramebuffer(GL_READ_FRAMEBUFFER, scene)
  - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved)
  - glBlitFramebuffer(0, 0, 3840, 2160, 0, 0, 3840, 2160, GL_COLOR_BUFFER_BIT, GL_NEAREST)
