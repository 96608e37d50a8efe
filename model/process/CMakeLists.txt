blitsim_library(process SOURCES child.cpp output_file.cpp)
