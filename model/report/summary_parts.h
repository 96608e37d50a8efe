#pragma once

#include <string>

#include "model/hardware/description.h"
#include "model/platform/results.h"

// What the summaries of the commands share.
namespace blitsim::report {

/// More are summed by kind.
inline constexpr std::size_t kMostOperationsListed = 12;

[[nodiscard]] std::string hardware_label(const hardware::Description& hardware);
[[nodiscard]] std::string headline(const platform::Results& results, const hardware::Description& hardware);
[[nodiscard]] std::string check_fields(const platform::Results& results);
[[nodiscard]] std::string hardware_notes(const hardware::Description& hardware);
[[nodiscard]] std::string message_lists(const platform::Results& results);

}  // namespace blitsim::report
