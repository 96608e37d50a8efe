#pragma once

#include <string>

// The ends of the pages that --help prints.
namespace blitsim::cli {

[[nodiscard]] std::string program_footer();
[[nodiscard]] std::string command_footer(const std::string& command);

}  // namespace blitsim::cli
