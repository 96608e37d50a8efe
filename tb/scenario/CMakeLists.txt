blitsim_test(scenario SOURCES recording_test.cpp scenario_test.cpp LIBRARIES blitsim::scenario fmt::fmt)
