# What does a game's frame ask of the engine? It clears, resolves, drops what it no longer needs, and presents.
#
#   blitsim run whole-frame.yaml
#   blitsim run whole-frame.yaml --set engine.tile_state=false --set engine.compression=false
version: 1
name: ${width}x${height} ${samples}x frame
hardware: mobile-lpddr4

# ${width} stands for this value, unless --set gives another.
parameters:
  width: 1920
  height: 1080
  samples: 4
  frames: 1
  content: triangles     # compresses well; noise does not compress at all
  invalidate_samples: 1  # 1 or 0
  invalidate_panel: 0    # with 1, the present reads undefined pixels, and a warning says so

# The window is framebuffer 0. A display reads it row by row, so it is linear.
window: {size: "${width}x${height}", color: GL_RGBA8, tiling: linear}
framebuffers:
  scene: {size: "${width}x${height}", samples: "${samples}", color: GL_RGBA8, depth: GL_DEPTH24_STENCIL8}
  resolved: {size: "${width}x${height}", color: GL_RGBA8}

commands:
  - repeat:
      times: ${frames}
      commands:
        # With engine.tile_state, a clear only marks each line as cleared.
        - glBindFramebuffer(GL_FRAMEBUFFER, scene)
        - glClearColor(0.2, 0.4, 0.6, 1)
        - glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)

        # Stands in for the 3D pipeline, and costs nothing.
        - render: {framebuffer: scene, pattern: "${content}", seed: 1}

        # A blit from several samples to one is a resolve: each pixel becomes the mean of its samples.
        - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved)
        - glBlitFramebuffer(0, 0, ${width}, ${height}, 0, 0, ${width}, ${height}, GL_COLOR_BUFFER_BIT, GL_NEAREST)

        # The samples are no longer needed. A repeat of 0 or 1 times makes the call optional.
        - repeat:
            times: ${invalidate_samples}
            commands:
              - glInvalidateFramebuffer(GL_READ_FRAMEBUFFER, 2, {GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT})

        # Nor is the bottom quarter of the picture, where a panel will go.
        - repeat:
            times: ${invalidate_panel}
            commands:
              - glInvalidateSubFramebuffer(GL_DRAW_FRAMEBUFFER, 1, {GL_COLOR_ATTACHMENT0},
                  0, 0, ${width}, ${height} / 4)

        # The whole picture goes to the window. A scissored clear then paints the panel.
        - glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved)
        - glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
        - glBlitFramebuffer(0, 0, ${width}, ${height}, 0, 0, ${width}, ${height}, GL_COLOR_BUFFER_BIT, GL_NEAREST)
        - glEnable(GL_SCISSOR_TEST)
        - glScissor(0, 0, ${width}, ${height} / 4)
        - glClear(GL_COLOR_BUFFER_BIT)
        - glDisable(GL_SCISSOR_TEST)
        - swap
