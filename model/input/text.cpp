#include "model/input/text.h"

#include <algorithm>

namespace blitsim::input {
namespace {

constexpr std::size_t kMaxQuotedBytes = 80;

char upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string to_upper(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), upper);
  return result;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, upper, upper);
}

std::string quote(std::string_view text) {
  std::string shown(text.substr(0, kMaxQuotedBytes));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' '; }, ' ');
  return "'" + shown + (text.size() > kMaxQuotedBytes ? "...'" : "'");
}

}  // namespace blitsim::input
