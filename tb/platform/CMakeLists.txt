blitsim_test(platform
  SOURCES pixels_test.cpp run_scenario.cpp scoreboard_test.cpp timing_test.cpp
          ../support/random_hardware.cpp ../support/random_scenario.cpp ../support/random_transfers.cpp
  LIBRARIES blitsim::datapath blitsim::platform blitsim::process fmt::fmt)
