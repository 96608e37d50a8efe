blitsim_library(clock SOURCES clock.cpp PUBLIC PkgConfig::SystemC)
