# How long does it take to make a texture's mipmaps? Each level is half the size of the last, and waits for it.
#
#   blitsim run mip-chain.yaml
#   blitsim run mip-chain.yaml --set parameters.size=256 --set parameters.format=GL_SRGB8_ALPHA8
version: 1
name: ${size}x${size} ${format} mip chain

# ${size} stands for this value, unless --set gives another.
parameters:
  size: 2048
  format: GL_RGBA8

commands:
  # Texture 1 gets its largest level. With NULL for the pixels, nothing is uploaded.
  - glGenTextures(1, {1})
  - glBindTexture(GL_TEXTURE_2D, 1)
  - glTexImage2D(GL_TEXTURE_2D, 0, ${format}, ${size}, ${size}, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)

  # `render` stands in for the 3D pipeline and costs nothing. It needs a framebuffer to draw into.
  - glGenFramebuffers(1, {1})
  - glBindFramebuffer(GL_FRAMEBUFFER, 1)
  - glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0)
  - render: {framebuffer: 1, pattern: noise, seed: 1}

  - glGenerateMipmap(GL_TEXTURE_2D)
