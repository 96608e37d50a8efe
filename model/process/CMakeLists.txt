blitsim_library(process SOURCES child.cpp)
