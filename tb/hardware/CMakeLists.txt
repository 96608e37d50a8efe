blitsim_test(hardware SOURCES hardware_test.cpp LIBRARIES blitsim::hardware)
