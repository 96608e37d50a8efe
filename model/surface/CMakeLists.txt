blitsim_library(surface SOURCES layout.cpp tiling.cpp)
