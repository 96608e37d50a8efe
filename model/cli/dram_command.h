#pragma once

#include <string>
#include <vector>

#include "model/cli/status.h"

namespace blitsim::cli {

/// An option that was left out is empty.
struct DramArguments {
  std::string trace;
  std::string hardware;
  std::vector<std::string> settings;
  std::string json_path;
};

/// Replays an address trace through the memory controllers alone.
[[nodiscard]] Status dram_command(const DramArguments& arguments);

}  // namespace blitsim::cli
