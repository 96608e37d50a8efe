# How long does a screenshot or a video encoder wait for a frame? The GPU keeps it in tiles, and they want rows.
#
#   blitsim run detile-read-back.yaml
#   blitsim run detile-read-back.yaml --set parameters.tiling=nvidia-block-linear --set parameters.order=GL_BGRA
version: 1
name: ${width}x${height} read-back from ${tiling}

# ${width} stands for this value, unless --set gives another.
parameters:
  width: 1920
  height: 1080
  tiling: intel-tile4  # `blitsim layout --help` lists the others
  order: GL_RGBA       # of the channels that the program gets

framebuffers:
  scene: {size: "${width}x${height}", color: GL_RGBA8, tiling: "${tiling}"}

commands:
  # Stands in for the 3D pipeline, and costs nothing.
  - render: {framebuffer: scene, pattern: noise, seed: 1}

  # With a pack buffer bound, the last argument of glReadPixels is an offset into it.
  - glGenBuffers(1, {1})
  - glBindBuffer(GL_PIXEL_PACK_BUFFER, 1)
  - glBufferData(GL_PIXEL_PACK_BUFFER, ${width} * ${height} * 4, NULL, GL_STREAM_READ)
  - glBindFramebuffer(GL_READ_FRAMEBUFFER, scene)
  - glReadPixels(0, 0, ${width}, ${height}, ${order}, GL_UNSIGNED_BYTE, 0)
