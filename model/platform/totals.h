#pragma once

#include "model/engine/statistics.h"
#include "model/hardware/description.h"
#include "model/memory/stats.h"
#include "model/platform/results.h"

namespace blitsim::platform {

/// Completes the results of a drained run from the hardware's counters.
void add_totals(const engine::Statistics& engine, const memory::Stats& memory,
                const hardware::Description& hardware, Results& results);

}  // namespace blitsim::platform
