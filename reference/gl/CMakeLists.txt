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
          client_format.cpp
          command.cpp
          completeness.cpp
          declared.cpp
          device.cpp
          dispatch.cpp
          elements.cpp
          execute.cpp
          format.cpp
          framebuffer.cpp
          frontend.cpp
          internal_format.cpp
          recorded.cpp
          registry.cpp
          texture.cpp
          calls/attach.cpp
          calls/attachment_queries.cpp
          calls/attributes.cpp
          calls/blit.cpp
          calls/buffer_selection.cpp
          calls/buffers.cpp
          calls/clear.cpp
          calls/client_pixels.cpp
          calls/convolution.cpp
          calls/draws.cpp
          calls/framebuffers.cpp
          calls/image_copies.cpp
          calls/invalidate.cpp
          calls/mipmaps.cpp
          calls/names.cpp
          calls/operands.cpp
          calls/passes.cpp
          calls/pixel_modes.cpp
          calls/pixel_path.cpp
          calls/pixel_rectangles.cpp
          calls/queries.cpp
          calls/raster_position.cpp
          calls/renderbuffers.cpp
          calls/reply.cpp
          calls/state.cpp
          calls/texels.cpp
          calls/texture_parameters.cpp
          calls/texture_transfers.cpp
          calls/textures.cpp
  PRIVATE fmt::fmt)
