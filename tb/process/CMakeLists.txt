blitsim_test(process SOURCES child_test.cpp LIBRARIES blitsim::process)
