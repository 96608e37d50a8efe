blitsim_library(platform
  SOURCES activity.cpp bottleneck.cpp encoded_lines.cpp executor.cpp host_access.cpp image_dump.cpp image_memory.cpp
          ledger.cpp machine.cpp operation_kind.cpp phases.cpp pixel_comparer.cpp scoreboard.cpp simulate.cpp
          thumbnails.cpp totals.cpp variations.cpp
  PUBLIC blitsim::hardware blitsim::scenario
  PRIVATE blitsim::codec blitsim::content blitsim::decoder blitsim::engine blitsim::memory blitsim::pixels
          blitsim::process fmt::fmt Threads::Threads)
