blitsim_library(datapath
  SOURCES converter.cpp datapath.cpp kernels.cpp mover.cpp srgb.cpp taps.cpp
  PUBLIC blitsim::surface
  PRIVATE hwy::hwy)
