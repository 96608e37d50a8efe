blitsim_library(memory
  SOURCES address_map.cpp backing_store.cpp burst_queue.cpp channel.cpp client.cpp config.cpp controller.cpp device.cpp
          dram_backend.cpp energy.cpp ideal_backend.cpp memory_system.cpp refresher.cpp replay.cpp stats.cpp
  PUBLIC blitsim::clock
  PRIVATE fmt::fmt)
# One translation unit lets the controller's hot paths inline into each other.
set_target_properties(blitsim_memory PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(blitsim_memory PRIVATE $<$<CONFIG:Release>:-O3>)
