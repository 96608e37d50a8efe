#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>

#include "reference/gl/enums.h"
#include "reference/gl/format.h"

namespace blitsim::gl {

/// A broken rule of GL. It ends the call, and never leaves the front end.
class Error : public std::runtime_error {
 public:
  Error(Enum code, const std::string& reason) : std::runtime_error{reason}, code_{code} {}
  [[nodiscard]] Enum code() const { return code_; }

 private:
  Enum code_;
};

template <typename... Parts>
[[noreturn]] void fail(Enum code, fmt::format_string<Parts...> reason, Parts&&... parts) {
  throw Error{code, fmt::format(reason, std::forward<Parts>(parts)...)};
}

/// Raises GL_INVALID_VALUE unless `value` is from `lowest` to `highest`.
inline void require_range(const char* what, std::int64_t value, std::int64_t lowest, std::int64_t highest) {
  if (value < lowest || value > highest) {
    fail(GL_INVALID_VALUE, "{} is {}, but must be from {} to {}", what, value, lowest, highest);
  }
}

inline void require_not_negative(const char* what, std::int64_t value) {
  if (value < 0) fail(GL_INVALID_VALUE, "{} is {}, but must not be negative", what, value);
}

}  // namespace blitsim::gl
