#pragma once

#include "model/cli/status.h"

namespace blitsim::cli {

/// Parses the arguments and carries out their command. Throws InputError.
[[nodiscard]] Status execute(int argc, const char* const* argv);

}  // namespace blitsim::cli
