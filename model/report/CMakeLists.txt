blitsim_library(
  report
  SOURCES json.cpp progress_bar.cpp quantities.cpp summary.cpp version.cpp
  PUBLIC blitsim::hardware
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
set_property(SOURCE version.cpp PROPERTY COMPILE_DEFINITIONS BLITSIM_VERSION="${PROJECT_VERSION}")
