blitsim_library(scenario
  SOURCES argument_names.cpp c_values.cpp call_parser.cpp commands.cpp framebuffer_spec.cpp open.cpp
          parameters.cpp scenario.cpp scenario_calls.cpp script.cpp
  PUBLIC blitsim::content blitsim::gl blitsim::input
  PRIVATE blitsim::surface fmt::fmt)
