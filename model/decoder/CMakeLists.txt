blitsim_library(decoder
  SOURCES axis_mapping.cpp clear_value.cpp conversion.cpp decoder.cpp formats.cpp hazards.cpp
          job_maker.cpp state_planner.cpp surface_table.cpp walk_planner.cpp
  PUBLIC blitsim::datapath blitsim::gl blitsim::job)
