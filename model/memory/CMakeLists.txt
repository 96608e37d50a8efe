blitsim_library(memory SOURCES config.cpp PRIVATE fmt::fmt)
