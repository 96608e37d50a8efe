blitsim_library(scenario
  SOURCES argument_names.cpp c_values.cpp call_parser.cpp commands.cpp dump_reader.cpp framebuffer_spec.cpp
          import.cpp open.cpp parameters.cpp recording.cpp rehearsal.cpp scenario.cpp scenario_calls.cpp script.cpp
          source.cpp window_attributes.cpp window_calls.cpp window_commands.cpp
          window_system.cpp window_use.cpp
  PUBLIC blitsim::content blitsim::gl blitsim::input
  PRIVATE blitsim::process blitsim::surface fmt::fmt)
