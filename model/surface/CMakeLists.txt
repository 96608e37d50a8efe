blitsim_library(surface SOURCES address_space.cpp layout.cpp line_grid.cpp tiling.cpp)
