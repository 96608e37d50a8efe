blitsim_test(surface SOURCES address_space_test.cpp layout_test.cpp LIBRARIES blitsim::surface)
