cmake_minimum_required(VERSION 3.22)
project(blitsim VERSION 1.0.0 LANGUAGES C CXX)

option(BLITSIM_TESTS "Build the test suites and benchmarks" OFF)
option(BLITSIM_WERROR "Treat compiler warnings as errors" OFF)

include(scripts/cmake/toolchain.cmake)
include(scripts/cmake/dependencies.cmake)
include(scripts/cmake/targets.cmake)

add_subdirectory(reference)
add_subdirectory(model)

if(BLITSIM_TESTS)
  enable_testing()
  add_subdirectory(tb)
endif()
