blitsim_library(process SOURCES child.cpp host_memory.cpp interrupt.cpp output_file.cpp pool.cpp program.cpp)
