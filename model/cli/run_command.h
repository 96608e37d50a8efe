#pragma once

#include <string>

#include "model/cli/input_arguments.h"
#include "model/cli/status.h"

namespace blitsim::cli {

/// An option that was left out is empty.
struct RunArguments : InputArguments {
  std::string dump_folder;
  std::string memory_trace_path;
  std::string memory_trace_format;
  std::string timeline_path;
  bool explain = false;
  bool no_check = false;
  bool timing_only = false;
};

/// Simulates each input and reports on it. One that fails does not stop those after it.
[[nodiscard]] Status run_command(const RunArguments& arguments);

}  // namespace blitsim::cli
