#pragma once

#include <iosfwd>

#include "model/platform/results.h"

namespace blitsim::report {

/// Writes a run in the Trace Event format, which Perfetto opens.
void write_timeline(std::ostream& out, const platform::Results& results, const platform::Details& details);

}  // namespace blitsim::report
