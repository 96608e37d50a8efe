blitsim_test(platform SOURCES pixels_test.cpp run_scenario.cpp timing_test.cpp ../support/random_scenario.cpp
             ../support/random_transfers.cpp
             LIBRARIES blitsim::datapath blitsim::platform blitsim::process fmt::fmt)
