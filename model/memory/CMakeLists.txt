blitsim_library(memory
  SOURCES address_map.cpp backing_store.cpp burst_queue.cpp channel.cpp client.cpp config.cpp controller.cpp device.cpp
          dram_backend.cpp energy.cpp ideal_backend.cpp memory_system.cpp refresher.cpp replay.cpp stats.cpp
  PUBLIC blitsim::clock
  PRIVATE fmt::fmt)
