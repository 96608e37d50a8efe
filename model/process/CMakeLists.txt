blitsim_library(process SOURCES child.cpp interrupt.cpp output_file.cpp pool.cpp program.cpp)
