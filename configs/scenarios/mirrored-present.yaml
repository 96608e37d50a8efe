# What does it cost to show a frame upside down? GL counts rows from the bottom, and displays from the top.
#
#   blitsim run mirrored-present.yaml
#   blitsim run mirrored-present.yaml --set parameters.tiling=linear
version: 1
name: ${width}x${height} mirrored present

# ${width} stands for this value, unless --set gives another.
parameters:
  width: 1920
  height: 1080
  tiling: intel-tile4  # how the scene's pixels lie in memory

# The window is framebuffer 0. A display reads it row by row, so it is linear.
window: {size: "${width}x${height}", color: GL_RGBA8, tiling: linear}
framebuffers:
  scene: {size: "${width}x${height}", color: GL_RGBA8, tiling: "${tiling}"}

commands:
  # Stands in for the 3D pipeline, and costs nothing.
  - render: {framebuffer: scene, pattern: noise, seed: 1}

  # The destination's two Y values are swapped, which mirrors the image.
  - glBindFramebuffer(GL_READ_FRAMEBUFFER, scene)
  - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
  - glBlitFramebuffer(0, 0, ${width}, ${height}, 0, ${height}, ${width}, 0, GL_COLOR_BUFFER_BIT, GL_NEAREST)
  - swap
