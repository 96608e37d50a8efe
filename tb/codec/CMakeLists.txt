blitsim_test(codec SOURCES codec_test.cpp LIBRARIES blitsim::codec)
