#include "model/report/comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/report/quantities.h"

namespace blitsim::report {
namespace {

constexpr std::size_t kMostOperationsShown = 10;

/// Pairs things with equal keys, in order. Each kind of key takes what the ones before it left over.
template <typename Thing>
std::vector<Pair<Thing>> pair_up(const std::vector<Thing>& before, const std::vector<Thing>& after,
                                 std::initializer_list<std::string (*)(const Thing&)> keys) {
  std::vector<Pair<Thing>> pairs;
  pairs.reserve(before.size());
  for (const Thing& thing : before) pairs.push_back({&thing, nullptr});
  std::vector<bool> taken(after.size());
  for (const auto key_of : keys) {
    std::map<std::string, std::vector<std::size_t>> waiting;
    for (std::size_t index = after.size(); index-- > 0;) {
      if (!taken[index]) waiting[key_of(after[index])].push_back(index);
    }
    waiting.erase("");
    for (Pair<Thing>& pair : pairs) {
      if (pair.after != nullptr) continue;
      const auto found = waiting.find(key_of(*pair.before));
      if (found == waiting.end() || found->second.empty()) continue;
      pair.after = &after[found->second.back()];
      taken[found->second.back()] = true;
      found->second.pop_back();
    }
  }
  for (std::size_t index = 0; index < after.size(); ++index) {
    if (!taken[index]) pairs.push_back({nullptr, &after[index]});
  }
  return pairs;
}

std::vector<Pair<SavedRun>> pair_runs(const SavedResults& before, const SavedResults& after) {
  if (!before.is_array && !after.is_array) return {{before.runs.data(), after.runs.data()}};
  return pair_up<SavedRun>(
      before.runs, after.runs,
      {[](const SavedRun& run) { return run.input; }, [](const SavedRun& run) { return run.name; }});
}

void add_hardware(RunChange& change) {
  std::map<std::string, Pair<std::string>> values;
  for (const auto& [key, value] : change.runs.before->hardware) values[key].before = &value;
  for (const auto& [key, value] : change.runs.after->hardware) values[key].after = &value;
  for (const auto& [key, pair] : values) {
    if (pair.before == nullptr || pair.after == nullptr || *pair.before != *pair.after) {
      change.hardware.push_back({key, pair});
    }
  }
}

void add_operations(RunChange& change) {
  // Lines shift when a file is edited, and a call's text changes with a parameter.
  std::vector<Pair<SavedOperation>> pairs = pair_up<SavedOperation>(
      change.runs.before->operations, change.runs.after->operations,
      {[](const SavedOperation& one) { return fmt::format("{} {} {}", one.frame, one.kind, one.call); },
       [](const SavedOperation& one) { return fmt::format("{} {}", one.frame, one.kind); }});
  std::erase_if(pairs, [](const auto& pair) { return cycles_added(pair) == 0; });
  change.operations_changed = pairs.size();
  std::ranges::stable_sort(pairs, std::greater{},
                           [](const auto& pair) { return std::abs(cycles_added(pair)); });
  pairs.resize(std::min(pairs.size(), kMostOperationsShown));
  change.moved_most = std::move(pairs);
}

RunChange compare_runs(const Pair<SavedRun>& runs, const Comparison& comparison) {
  RunChange change;
  change.runs = runs;
  const auto [before, after] = runs;
  const std::string& path = comparison.files.after->path;
  if (after == nullptr) {
    change.failures.push_back(path + " lacks this input");
  } else if (after->error) {
    change.failures.push_back(fmt::format("in {} it could not be run: {}", path, *after->error));
  } else if (!after->passed) {
    change.failures.push_back(fmt::format("in {} it failed its checks", path));
  }
  if (before == nullptr || after == nullptr || before->error || after->error) return change;

  change.comparable = true;
  // Without a division, growth of exactly the threshold does not round past it.
  if (after->cycles > before->cycles &&
      100 * static_cast<double>(after->cycles - before->cycles) >
          comparison.threshold_percent * static_cast<double>(before->cycles)) {
    change.failures.push_back(fmt::format("it takes {} more, which is past the threshold of {} %",
                                          count_text(after->cycles - before->cycles, "cycle"),
                                          comparison.threshold_percent));
  }
  add_hardware(change);
  add_operations(change);
  return change;
}

}  // namespace

bool Comparison::passed() const {
  return std::ranges::all_of(changes, [](const RunChange& change) { return change.failures.empty(); });
}

Comparison compare(const SavedResults& before, const SavedResults& after, double threshold_percent) {
  Comparison comparison{{&before, &after}, threshold_percent, {}};
  for (const Pair<SavedRun>& runs : pair_runs(before, after)) {
    comparison.changes.push_back(compare_runs(runs, comparison));
  }
  return comparison;
}

std::optional<double> relative_change(double before, double after) {
  if (before == after) return 0;
  return before > 0 ? std::optional((after - before) / before) : std::nullopt;
}

double cycles_added(const Pair<SavedOperation>& operation) {
  const auto cycles = [](const SavedOperation* one) {
    return one != nullptr ? static_cast<double>(one->cycles) : 0;
  };
  return cycles(operation.after) - cycles(operation.before);
}

}  // namespace blitsim::report
