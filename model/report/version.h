#pragma once

namespace blitsim::report {

/// Of the JSON results. A new key keeps it. If a key has to change its meaning, raise it, and teach
/// `read_results` to convert the old.
inline constexpr unsigned kResultFormatVersion = 1;

/// Of the program, as in "1.0.0".
[[nodiscard]] const char* version();

}  // namespace blitsim::report
