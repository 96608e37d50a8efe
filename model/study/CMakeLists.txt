blitsim_library(
  study
  SOURCES plan.cpp ranking.cpp runner.cpp slurm.cpp store.cpp study.cpp summary.cpp tables.cpp
  PUBLIC blitsim::hardware blitsim::process
  PRIVATE blitsim::platform blitsim::report blitsim::scenario fmt::fmt nlohmann_json::nlohmann_json)
