#pragma once

#include <map>
#include <string>
#include <vector>

namespace blitsim::cli {

/// The --set options, sorted by what they change.
struct SetOptions {
  /// Throws InputError for one that would be wrong with any input.
  explicit SetOptions(const std::vector<std::string>& options);

  std::vector<std::string> hardware;              ///< KEY=VALUE.
  std::map<std::string, std::string> parameters;  ///< By name, without "parameters.".
};

}  // namespace blitsim::cli
