cmake_minimum_required(VERSION 3.22)
project(example_platform LANGUAGES CXX)

find_package(blitsim 1.0 REQUIRED)

add_executable(example_platform platform.cpp)
target_link_libraries(example_platform PRIVATE blitsim::engine blitsim::decoder blitsim::job)
