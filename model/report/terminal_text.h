#pragma once

#include <string>
#include <string_view>
#include <vector>

// The layout of text for a terminal.
namespace blitsim::report {

/// Keeps a user's text on one line, and keeps it from steering the terminal.
[[nodiscard]] std::string printable(std::string text);
/// A label, and beside it a text that wraps at its spaces.
[[nodiscard]] std::string field(std::string_view label, std::string_view text);

using TextRow = std::vector<std::string>;
/// Each column is as wide as its widest cell. `alignments` has a '<' or a '>' for each.
[[nodiscard]] std::string table(std::string_view alignments, const std::vector<TextRow>& rows);

}  // namespace blitsim::report
