parameters: {n: 2}
window: {size: [2, 1], color: rgba8}
framebuffers:
  a: &small {size: 1x1, color: [GL_RG16F, GL_R8UI]}
  b: {<<: *small, samples: 4}
commands:
  - repeat:
      times: ${n}
      commands:
        - render: {framebuffer: a, values: [0.5, 1]}
        - swap
  - expect: {framebuffer: a, attachment: GL_COLOR_ATTACHMENT1, values: [null], tolerance: 1}
