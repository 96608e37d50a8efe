# Language level, optimization and warnings for every target.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

find_program(BLITSIM_CCACHE ccache)
if(BLITSIM_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With the base directory set, checkouts in different folders share their objects.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${BLITSIM_CCACHE})
endif()

# docs/numerics.md forbids fused multiply-adds: pixels must not depend on the CPU.
add_compile_options(-ffp-contract=off)

set(BLITSIM_WARNINGS -Wall -Wextra -Wshadow -Wno-missing-field-initializers)
if(BLITSIM_WERROR)
  list(APPEND BLITSIM_WARNINGS -Werror)
endif()
