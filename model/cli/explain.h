#pragma once

#include <vector>

#include "model/cli/batch.h"
#include "model/platform/results.h"

namespace blitsim::cli {

/// Runs the task with each resource doubled in turn, on all cores; the fastest comes first.
/// Call it before this process has simulated anything.
[[nodiscard]] std::vector<platform::Trial> try_resources(const Batch& batch, const Task& task,
                                                         bool timing_only);

}  // namespace blitsim::cli
