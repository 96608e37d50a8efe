# How long does it take to turn a frame of half floats into the 10 bits that an HDR display takes?
#
#   blitsim run hdr-conversion.yaml
#   blitsim run hdr-conversion.yaml --set parameters.from=GL_R11F_G11F_B10F --set parameters.to=GL_RGBA8
version: 1
name: ${width}x${height} ${from} to ${to}

# ${width} stands for this value, unless --set gives another.
parameters:
  width: 1920
  height: 1080
  from: GL_RGBA16F
  to: GL_RGB10_A2

framebuffers:
  scene: {size: "${width}x${height}", color: "${from}"}
  screen: {size: "${width}x${height}", color: "${to}"}

commands:
  # Stands in for the 3D pipeline, and costs nothing.
  - render: {framebuffer: scene, pattern: gradient}

  # A blit between two formats converts each pixel. It clamps and rounds; tone mapping would need a shader.
  - glBindFramebuffer(GL_READ_FRAMEBUFFER, scene)
  - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, screen)
  - glBlitFramebuffer(0, 0, ${width}, ${height}, 0, 0, ${width}, ${height}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
