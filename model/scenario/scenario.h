#pragma once

#include "model/scenario/open.h"

namespace blitsim::scenario {

/// Reads and checks a scenario's document. Throws InputError.
[[nodiscard]] Input read_scenario(const input::Node& document,
                                  const std::map<std::string, std::string>& parameter_overrides);

}  // namespace blitsim::scenario
