add_executable(blitsim batch.cpp command_line.cpp compare_command.cpp cosim_command.cpp dram_command.cpp explain.cpp
                       import_command.cpp init_command.cpp layout_command.cpp listings.cpp main.cpp outputs.cpp
                       run_command.cpp set_options.cpp sweep_command.cpp usage.cpp)
set_target_properties(blitsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_options(blitsim PRIVATE ${BLITSIM_WARNINGS})
target_link_libraries(blitsim PRIVATE blitsim::cosim blitsim::job blitsim::platform blitsim::process blitsim::report
                                      blitsim::scenario blitsim::study blitsim::trace CLI11::CLI11 fmt::fmt
                                      nlohmann_json::nlohmann_json PkgConfig::SystemC)
