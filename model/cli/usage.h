#pragma once

#include <string>
#include <vector>

// What the program says about its own use, apart from each option's help.
namespace blitsim::cli {

// The ends of the pages that --help prints.
[[nodiscard]] std::string program_footer();
[[nodiscard]] std::string command_footer(const std::string& command);

/// A command line that could not be parsed.
struct Misuse {
  std::string command;             ///< Empty if none was recognized.
  std::string complaint;           ///< The parser's.
  std::vector<std::string> stray;  ///< Words that had no place.
  std::vector<std::string> known;  ///< The options, or commands, that might have been meant.
  bool misplaced = false;          ///< They came before the command.
};

/// The likeliest cause, and what to do about it.
[[nodiscard]] std::string describe(const Misuse& misuse);

}  // namespace blitsim::cli
