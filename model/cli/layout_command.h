#pragma once

#include <string>
#include <vector>

#include "model/cli/status.h"

namespace blitsim::cli {

struct LayoutArguments {
  std::string tiling;
  std::string size;
  std::string bytes_per_pixel;
  std::vector<std::string> points;
};

/// Prints each point's byte offset, or nothing if any argument is bad.
[[nodiscard]] Status layout_command(const LayoutArguments& arguments);

}  // namespace blitsim::cli
