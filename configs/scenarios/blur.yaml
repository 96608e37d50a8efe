# How long does a 5x5 Gaussian blur take on the convolution unit?
#
#   blitsim run blur.yaml
#   blitsim run blur.yaml --set engine.convolution_multipliers=256
version: 1
name: ${width}x${height} 5x5 blur

# ${width} stands for this value, unless --set gives another.
parameters:
  width: 1920
  height: 1080

framebuffers:
  scene: {size: "${width}x${height}", color: GL_RGBA8}
  blurred: {size: "${width}x${height}", color: GL_RGBA8}

commands:
  # Stands in for the 3D pipeline, and costs nothing.
  - render: {framebuffer: scene, pattern: triangles, seed: 1}

  # The weights add up to 256, and the scale makes that 1. GL_LUMINANCE weighs red, green and blue alike.
  - glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_FILTER_SCALE, {1.0/256, 1.0/256, 1.0/256, 1})
  - glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 5, 5, GL_LUMINANCE, GL_FLOAT, {
      1,  4,  6,  4, 1,
      4, 16, 24, 16, 4,
      6, 24, 36, 24, 6,
      4, 16, 24, 16, 4,
      1,  4,  6,  4, 1})
  # Repeats the edge pixels, so that the image keeps its size.
  - glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER)
  - glEnable(GL_CONVOLUTION_2D)

  # The filter applies to glCopyPixels, and not to glBlitFramebuffer. glWindowPos says where the copy goes.
  - glBindFramebuffer(GL_READ_FRAMEBUFFER, scene)
  - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, blurred)
  - glWindowPos2i(0, 0)
  - glCopyPixels(0, 0, ${width}, ${height}, GL_COLOR)
