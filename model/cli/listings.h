#pragma once

#include <string>

#include "model/cli/status.h"

// The commands that show what is built into the program.
namespace blitsim::cli {

/// Without a name each prints the list, and with one that file.
Status presets_command(const std::string& name);
Status examples_command(const std::string& name);

struct KeysArguments {
  std::string word;  ///< Only the keys whose names hold it.
  std::string json_path;
};

Status keys_command(const KeysArguments& arguments);

}  // namespace blitsim::cli
