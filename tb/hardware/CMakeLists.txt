blitsim_test(hardware SOURCES hardware_test.cpp LIBRARIES blitsim::hardware fmt::fmt)
target_compile_definitions(hardware_test PRIVATE BLITSIM_MANUAL="${PROJECT_SOURCE_DIR}/docs/hardware.md")
