#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "model/input/document.h"
#include "model/scenario/footprint.h"
#include "model/scenario/workload.h"

namespace blitsim::scenario {

struct Input {
  std::unique_ptr<Workload> workload;
  /// A scenario's `hardware:`, with parameters substituted. Files in it are relative to the node's own file.
  std::optional<input::Node> hardware;
  Footprint footprint;
};

/// Opens a scenario or the text of `apitrace dump`, whichever the content shows it to be, and checks all of
/// it. `parameter_overrides` maps a declared parameter's name to its value in YAML. Throws InputError.
/// `path` may also name an example.
[[nodiscard]] Input open_input(const std::string& path,
                               const std::map<std::string, std::string>& parameter_overrides);

}  // namespace blitsim::scenario
