#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace blitsim::report {

[[nodiscard]] inline std::string to_base64(std::span<const std::uint8_t> bytes) {
  constexpr const char* kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    std::uint32_t group = 0;
    for (std::size_t at = first; at < first + 3; ++at)
      group = group << 8 | (at < bytes.size() ? bytes[at] : 0);
    for (std::size_t digit = 0; digit < 4; ++digit) {
      text += first + digit <= bytes.size() ? kDigits[group >> (18 - 6 * digit) & 63] : '=';
    }
  }
  return text;
}

}  // namespace blitsim::report
