#pragma once

#include <string>

#include "model/cli/status.h"

namespace blitsim::cli {

struct ImportArguments {
  std::string recording;
  std::string scenario;
};

/// Writes a recording as a scenario.
[[nodiscard]] Status import_command(const ImportArguments& arguments);

}  // namespace blitsim::cli
