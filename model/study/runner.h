#pragma once

#include <span>

#include "model/study/plan.h"
#include "model/study/store.h"

namespace blitsim::study {

/// Hears how many of the points that were to run have a result.
using Progress = std::function<void(std::size_t done)>;

/// Simulates the points that `pending` numbers, each in a process, and saves their results. One whose process
/// is killed, as for lack of memory, is tried again alone; killed again, it has no result.
void run_here(const std::vector<Point>& points, std::span<const std::size_t> pending,
              const Settings& settings, unsigned jobs, const Store& store, const Progress& progress);

}  // namespace blitsim::study
