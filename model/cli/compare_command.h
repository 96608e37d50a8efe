#pragma once

#include <string>

#include "model/cli/status.h"

namespace blitsim::cli {

struct CompareArguments {
  std::string before_path;
  std::string after_path;
  double threshold_percent = 2;
  std::string json_path;  ///< Empty if it was left out.
};

/// Shows what changed between two results of `run`, and fails on a regression.
[[nodiscard]] Status compare_command(const CompareArguments& arguments);

}  // namespace blitsim::cli
