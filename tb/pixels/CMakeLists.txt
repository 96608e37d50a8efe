blitsim_test(pixels SOURCES pixels_test.cpp LIBRARIES blitsim::pixels)
