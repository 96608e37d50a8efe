#pragma once

#include <functional>
#include <string>

#include "model/hardware/description.h"
#include "model/platform/results.h"
#include "model/scenario/workload.h"

namespace blitsim::platform {

struct Options {
  bool check = true;        ///< Hold every operation against the reference.
  bool move_pixels = true;  ///< Without this, nothing is checked either.
  /// If not empty, each image that the engine wrote is saved here as a PNG file, when it is deleted or at
  /// the end.
  std::string dump_folder;
  /// Called now and then with the share of the work that is done.
  std::function<void(double)> on_progress;
};

/// Runs a workload to its end. SystemC elaborates once, so a process can call this only once.
/// Throws InputError for bad input, and std::runtime_error if the simulated hardware hangs.
[[nodiscard]] Results simulate(scenario::Workload& workload, const hardware::Description& hardware,
                               const Options& options);

}  // namespace blitsim::platform
