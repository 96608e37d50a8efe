blitsim_library(content
  SOURCES channels.cpp content.cpp patterns.cpp png.cpp triangles.cpp values.cpp
  PUBLIC blitsim::gl blitsim::input
  PRIVATE blitsim::pixels fmt::fmt PNG::PNG)
# Vectorizes the loops over a row's bytes.
target_compile_options(blitsim_content PRIVATE $<$<CONFIG:Release>:-O3>)
