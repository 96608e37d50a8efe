# What does a blit cost when it is as small as a glyph or an icon? Then the cost of each job counts.
#
#   blitsim run many-small-blits.yaml
#   blitsim run many-small-blits.yaml --set parameters.side=4 --set engine.job_slots=32
version: 1
name: ${rounds} rounds of 16 blits of ${side}x${side}

# ${side} stands for this value, unless --set gives another.
parameters:
  side: 16    # of a blit, in pixels; up to 100
  rounds: 64

framebuffers:
  atlas: {size: [512, 512], color: GL_RGBA8}
  screen: {size: [1920, 1080], color: GL_RGBA8}

commands:
  # Stands in for the 3D pipeline, and costs nothing.
  - render: {framebuffer: atlas, pattern: noise, seed: 1}

  - glBindFramebuffer(GL_READ_FRAMEBUFFER, atlas)
  - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, screen)

  # No two blits of a round touch, so the engine may overlap them. Like text, they ignore the tiles' edges.
  - repeat:
      times: ${rounds}
      commands:
        - glBlitFramebuffer(0, 0, 0 + ${side}, 0 + ${side},
            5, 3, 5 + ${side}, 3 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(128, 0, 128 + ${side}, 0 + ${side},
            122, 64, 122 + ${side}, 64 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(256, 0, 256 + ${side}, 0 + ${side},
            239, 125, 239 + ${side}, 125 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(384, 0, 384 + ${side}, 0 + ${side},
            356, 186, 356 + ${side}, 186 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(0, 128, 0 + ${side}, 128 + ${side},
            473, 247, 473 + ${side}, 247 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(128, 128, 128 + ${side}, 128 + ${side},
            590, 308, 590 + ${side}, 308 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(256, 128, 256 + ${side}, 128 + ${side},
            707, 369, 707 + ${side}, 369 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(384, 128, 384 + ${side}, 128 + ${side},
            824, 430, 824 + ${side}, 430 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(0, 256, 0 + ${side}, 256 + ${side},
            941, 491, 941 + ${side}, 491 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(128, 256, 128 + ${side}, 256 + ${side},
            1058, 552, 1058 + ${side}, 552 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(256, 256, 256 + ${side}, 256 + ${side},
            1175, 613, 1175 + ${side}, 613 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(384, 256, 384 + ${side}, 256 + ${side},
            1292, 674, 1292 + ${side}, 674 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(0, 384, 0 + ${side}, 384 + ${side},
            1409, 735, 1409 + ${side}, 735 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(128, 384, 128 + ${side}, 384 + ${side},
            1526, 796, 1526 + ${side}, 796 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(256, 384, 256 + ${side}, 384 + ${side},
            1643, 857, 1643 + ${side}, 857 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glBlitFramebuffer(384, 384, 384 + ${side}, 384 + ${side},
            1760, 918, 1760 + ${side}, 918 + ${side}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
