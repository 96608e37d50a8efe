# What does it cost to copy the depth buffer, as a deferred renderer does before it draws transparent things?
#
#   blitsim run depth-copy.yaml
#   blitsim run depth-copy.yaml --set parameters.buffers=GL_DEPTH_BUFFER_BIT --hardware mobile-lpddr4
version: 1
name: ${width}x${height} ${format} copy

# ${width} stands for this value, unless --set gives another.
parameters:
  width: 1920
  height: 1080
  format: GL_DEPTH24_STENCIL8  # or GL_DEPTH32F_STENCIL8
  # Depth alone must leave each pixel's stencil byte as it is, which some memories do slowly.
  buffers: GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT

framebuffers:
  geometry: {size: "${width}x${height}", depth: "${format}"}
  lighting: {size: "${width}x${height}", depth: "${format}"}

commands:
  # Stands in for the 3D pipeline, and costs nothing.
  - render: {framebuffer: geometry, attachment: GL_DEPTH_ATTACHMENT, pattern: triangles, seed: 1}
  - render: {framebuffer: geometry, attachment: GL_STENCIL_ATTACHMENT, pattern: checker}

  # GL asks for equal formats and GL_NEAREST when depth or stencil is blitted.
  - glBindFramebuffer(GL_READ_FRAMEBUFFER, geometry)
  - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, lighting)
  - glBlitFramebuffer(0, 0, ${width}, ${height}, 0, 0, ${width}, ${height}, ${buffers}, GL_NEAREST)
