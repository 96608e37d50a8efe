#pragma once

#include <algorithm>

#include "model/study/plan.h"
#include "model/study/store.h"

namespace blitsim::study {

struct Design {
  bool ok = true;                      ///< On every scenario.
  double cost = 0;                     ///< The highest, where scenarios bring their own hardware.
  double worst_seconds_per_frame = 0;  ///< Of its scenarios.
  std::size_t worst_point = 0;
  bool on_front = false;
};

/// All that a sweep found. Designs are known by their numbers.
struct Ranking {
  const Study& study;
  const std::vector<Point>& points;
  std::vector<Result> results;  ///< For each point.
  std::vector<Design> designs;
  std::vector<std::size_t> pareto;  ///< From the cheapest up; empty without a cost.
  std::optional<std::size_t> best;  ///< The cheapest within the budget, and of those the fastest.

  [[nodiscard]] bool passed() const { return std::ranges::all_of(results, &Result::ok); }
  [[nodiscard]] bool within_budget(double seconds_per_frame) const {
    return !study.budget_seconds_per_frame || seconds_per_frame <= *study.budget_seconds_per_frame;
  }
};

[[nodiscard]] Ranking rank(const Study& study, const std::vector<Point>& points, std::vector<Result> results);

}  // namespace blitsim::study
