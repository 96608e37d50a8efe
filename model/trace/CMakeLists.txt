blitsim_library(
  trace
  SOURCES playback.cpp reader.cpp writer.cpp
  PUBLIC blitsim::input blitsim::memory
  PRIVATE fmt::fmt)
