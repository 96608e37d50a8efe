blitsim_library(job SOURCES binary.cpp footprints.cpp packed_rows.cpp validity.cpp PUBLIC blitsim::surface)
