blitsim_library(
  report
  SOURCES cosim_summary.cpp json.cpp playback.cpp progress_bar.cpp quantities.cpp summary.cpp summary_parts.cpp
          version.cpp
  PUBLIC blitsim::hardware blitsim::trace
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
set_property(SOURCE version.cpp PROPERTY COMPILE_DEFINITIONS BLITSIM_VERSION="${PROJECT_VERSION}")
