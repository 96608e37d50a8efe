blitsim_test(decoder SOURCES decoder_test.cpp LIBRARIES blitsim::decoder)
