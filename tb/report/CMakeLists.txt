blitsim_test(report SOURCES report_test.cpp LIBRARIES blitsim::report nlohmann_json::nlohmann_json)
