#include "model/cli/explain.h"

#include <algorithm>

#include "model/platform/simulate.h"
#include "model/platform/variations.h"

namespace blitsim::cli {

std::vector<platform::Trial> try_resources(const Batch& batch, const Task& task, bool timing_only) {
  // Only the codec's time depends on the pixels.
  const platform::Options options{.check = false,
                                  .move_pixels = !timing_only && task.hardware.engine.compression,
                                  .most_operations_kept = 0,
                                  .write_files = false};
  std::vector<platform::Trial> trials;
  for (const platform::Variation& variation : platform::vary_resources(task.hardware)) {
    const process::Outcome outcome = process::run_in_child([&] {
      const platform::Results results =
          platform::simulate(*batch.open(task.index).workload, variation.hardware, options);
      return process::Outcome{0, std::to_string(results.cycles)};
    });
    if (outcome.crashed)
      throw input::InputError({"--explain"}, "with " + variation.change + ": " + outcome.text);
    trials.push_back({variation.resource, variation.change, std::stoull(outcome.text)});
  }
  std::ranges::stable_sort(trials, {}, &platform::Trial::cycles);
  return trials;
}

}  // namespace blitsim::cli
