#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "model/report/saved_run.h"

namespace blitsim::report {

/// One thing, before and after. A side that lacks it is null.
template <typename Thing>
struct Pair {
  const Thing* before = nullptr;
  const Thing* after = nullptr;

  /// The later side that has it.
  [[nodiscard]] const Thing& latest() const { return after != nullptr ? *after : *before; }
};

struct HardwareChange {
  std::string key;
  Pair<std::string> values;
};

struct RunChange {
  Pair<SavedRun> runs;
  std::vector<std::string> failures;
  bool comparable = false;  ///< Both sides ran. Otherwise what follows is empty.
  std::vector<HardwareChange> hardware;
  std::size_t operations_changed = 0;
  std::vector<Pair<SavedOperation>> moved_most;
};

/// Points into the two results.
struct Comparison {
  Pair<SavedResults> files;
  double threshold_percent = 0;
  std::vector<RunChange> changes;

  [[nodiscard]] bool passed() const;
};

[[nodiscard]] Comparison compare(const SavedResults& before, const SavedResults& after,
                                 double threshold_percent);

/// As a share of `before`. Growth from zero has none.
[[nodiscard]] std::optional<double> relative_change(double before, double after);
/// An operation that a side lacks takes no cycles there.
[[nodiscard]] double cycles_added(const Pair<SavedOperation>& operation);

[[nodiscard]] std::string summary(const Comparison& comparison);
void write_json(std::ostream& out, const Comparison& comparison);

}  // namespace blitsim::report
