#pragma once

#include <string>

#include "model/hardware/description.h"
#include "model/platform/results.h"

namespace blitsim::report {

/// A run in about a screenful of text, the verdict first.
[[nodiscard]] std::string summary(const platform::Results& results, const hardware::Description& hardware);

}  // namespace blitsim::report
