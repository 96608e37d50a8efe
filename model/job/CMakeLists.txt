blitsim_library(job SOURCES binary.cpp footprints.cpp validity.cpp PUBLIC blitsim::surface)
