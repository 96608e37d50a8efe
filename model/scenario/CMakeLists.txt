# The examples are built in, so that the program finds them from any folder.
set(examples blur depth-copy detile-read-back hdr-conversion many-small-blits mip-chain mirrored-present resolve-4k
             upscale-1080p-to-4k whole-frame)
list(TRANSFORM examples PREPEND ${PROJECT_SOURCE_DIR}/configs/scenarios/)
list(TRANSFORM examples APPEND .yaml)
blitsim_embed_yaml(model/scenario/examples.inc ${examples})

blitsim_library(scenario
  SOURCES apitrace_dump.cpp argument_names.cpp c_values.cpp call_parser.cpp commands.cpp dump_reader.cpp examples.cpp
          framebuffer_spec.cpp import.cpp open.cpp parameters.cpp recording.cpp rehearsal.cpp scenario.cpp
          scenario_calls.cpp script.cpp source.cpp window_attributes.cpp window_calls.cpp window_commands.cpp
          window_system.cpp window_use.cpp
  PUBLIC blitsim::content blitsim::gl blitsim::input
  PRIVATE blitsim::process blitsim::surface fmt::fmt)
