blitsim_library(engine
  SOURCES burst_builder.cpp bus_port.cpp config_check.cpp decompress_unit.cpp encode_unit.cpp engine.cpp
          job_fetcher.cpp job_table.cpp read_unit.cpp register_file.cpp resolve_unit.cpp scale_unit.cpp
          source_lines.cpp tile_walker.cpp write_unit.cpp
  PUBLIC blitsim::clock blitsim::job PkgConfig::SystemC
  PRIVATE blitsim::codec blitsim::datapath)
# One translation unit parses SystemC's headers once, and lets the units' hot paths inline into each other.
set_target_properties(blitsim_engine PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
