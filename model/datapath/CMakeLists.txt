blitsim_library(datapath
  SOURCES converter.cpp datapath.cpp kernels.cpp mover.cpp rare_channels.cpp srgb.cpp taps.cpp
          transfer_stage.cpp
  PUBLIC blitsim::surface
  PRIVATE hwy::hwy)
# Its loops are left to the compiler to vectorize.
set_source_files_properties(transfer_stage.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
