#pragma once

#include <string>

#include "model/cosim/comparison.h"
#include "model/hardware/description.h"
#include "model/platform/results.h"

namespace blitsim::report {

/// A run in about a screenful of text, the verdict first.
[[nodiscard]] std::string summary(const platform::Results& results, const hardware::Description& hardware);
[[nodiscard]] std::string summary(const cosim::Comparison& comparison, const hardware::Description& hardware);

}  // namespace blitsim::report
