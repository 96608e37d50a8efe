blitsim_test(job SOURCES job_test.cpp LIBRARIES blitsim::job)
