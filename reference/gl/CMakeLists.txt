find_file(BLITSIM_GL_XML gl.xml PATHS /usr/share/khronos-api /usr/local/share/khronos-api REQUIRED)

set(generator ${PROJECT_SOURCE_DIR}/scripts/generate_gl_registry.py)
set(generated ${PROJECT_BINARY_DIR}/generated/reference/gl)
add_custom_command(
  OUTPUT ${generated}/enums.h ${generated}/registry_tables.h
  COMMAND Python3::Interpreter ${generator} ${BLITSIM_GL_XML} ${generated}
  DEPENDS ${generator} ${BLITSIM_GL_XML}
  COMMENT "Reading the Khronos registry"
  VERBATIM)

blitsim_library(
  gl
  SOURCES ${generated}/enums.h
          ${generated}/registry_tables.h
          call_kinds.cpp
          calls/attach.cpp
          calls/attributes.cpp
          calls/blit.cpp
          calls/buffer_selection.cpp
          calls/clear.cpp
          calls/draws.cpp
          calls/framebuffers.cpp
          calls/invalidate.cpp
          calls/names.cpp
          calls/operands.cpp
          calls/queries.cpp
          calls/renderbuffers.cpp
          calls/state.cpp
          calls/textures.cpp
          calls/buffers.cpp
          calls/client_pixels.cpp
          calls/convolution.cpp
          calls/image_copies.cpp
          calls/pixel_modes.cpp
          calls/pixel_path.cpp
          calls/pixel_rectangles.cpp
          calls/texels.cpp
          calls/texture_transfers.cpp
          client_format.cpp
          elements.cpp
          command.cpp
          completeness.cpp
          device.cpp
          dispatch.cpp
          execute.cpp
          format.cpp
          framebuffer.cpp
          frontend.cpp
          internal_format.cpp
          registry.cpp
          texture.cpp
  PRIVATE fmt::fmt)
