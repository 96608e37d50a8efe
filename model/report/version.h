#pragma once

namespace blitsim::report {

/// Of the program, as in "1.0.0".
[[nodiscard]] const char* version();

}  // namespace blitsim::report
