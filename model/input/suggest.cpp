#include "model/input/suggest.h"

#include <algorithm>
#include <numeric>

#include "model/input/text.h"

namespace blitsim::input {
namespace {

constexpr std::size_t kMaxListedNames = 40;
constexpr std::size_t kMaxWordBytes = 128;
constexpr std::size_t kMinPartBytes = 4;

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string_view> closest(std::string_view word, const Names& names) {
  if (word.size() > kMaxWordBytes) return std::nullopt;
  const std::string wanted = to_upper(word);
  const std::size_t max_typos = std::max<std::size_t>(1, word.size() / 3);
  std::optional<std::string_view> best;
  std::size_t best_distance = 0;
  for (const std::string_view name : names) {
    const std::string candidate = to_upper(name);
    const std::size_t distance = edit_distance(wanted, candidate);
    // People leave out a unit or a prefix: "clock" for "clock_mhz".
    const bool is_part = word.size() >= kMinPartBytes && candidate.find(wanted) != std::string::npos;
    if ((distance <= max_typos || is_part) && (!best || distance < best_distance)) {
      best = name;
      best_distance = distance;
    }
  }
  return best;
}

std::string suggest(std::string_view word, const Names& names) {
  if (const auto name = closest(word, names)) return "; did you mean " + quote(*name) + "?";
  std::string list;
  if (names.size() > kMaxListedNames) return list;
  for (const std::string_view name : names) list.append(list.empty() ? "; use one of " : ", ").append(name);
  return list;
}

}  // namespace blitsim::input
