#pragma once

#include <string>
#include <string_view>

#include "model/hardware/description.h"
#include "model/platform/results.h"

// What the summaries of `run` and `cosim` share.
namespace blitsim::report {

/// More are summed by kind.
inline constexpr std::size_t kMostOperationsListed = 12;

/// Keeps a user's text on one line, and keeps it from steering the terminal.
[[nodiscard]] std::string printable(std::string text);
/// A label, and beside it a text that wraps at its spaces.
[[nodiscard]] std::string field(std::string_view label, std::string_view text);

[[nodiscard]] std::string headline(const platform::Results& results, const hardware::Description& hardware);
[[nodiscard]] std::string check_fields(const platform::Results& results);
[[nodiscard]] std::string hardware_notes(const hardware::Description& hardware);
[[nodiscard]] std::string message_lists(const platform::Results& results);

}  // namespace blitsim::report
