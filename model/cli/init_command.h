#pragma once

#include <string>

#include "model/cli/status.h"

namespace blitsim::cli {

/// Writes a starter scenario into a file that must be new. The path "-" is standard output.
Status init_command(const std::string& path);

}  // namespace blitsim::cli
