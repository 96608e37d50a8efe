#include "model/study/ranking.h"

#include <algorithm>

namespace blitsim::study {
namespace {

std::vector<Design> designs_of(const Ranking& ranking) {
  std::vector<Design> designs(ranking.study.designs());
  for (std::size_t point = 0; point < ranking.points.size(); ++point) {
    const bool first = point < designs.size();
    Design& design = designs[ranking.study.design_of(point)];
    const Result& result = ranking.results[point];
    design.ok = design.ok && result.ok();
    if (first || ranking.points[point].cost > design.cost) design.cost = ranking.points[point].cost;
    if (first || result.seconds_per_frame > design.worst_seconds_per_frame) {
      design.worst_seconds_per_frame = result.seconds_per_frame;
      design.worst_point = point;
    }
  }
  return designs;
}

}  // namespace

Ranking rank(const Study& study, const std::vector<Point>& points, std::vector<Result> results) {
  Ranking ranking{study, points, std::move(results)};
  ranking.designs = designs_of(ranking);
  const auto merit = [&](std::size_t design) {
    return std::pair(ranking.designs[design].cost, ranking.designs[design].worst_seconds_per_frame);
  };
  std::vector<std::size_t> order;
  for (std::size_t design = 0; design < ranking.designs.size(); ++design) {
    if (ranking.designs[design].ok) order.push_back(design);
  }
  std::ranges::stable_sort(order, {}, merit);
  std::vector<std::size_t>& front = ranking.pareto;
  for (const std::size_t design : order) {
    const double seconds = merit(design).second;
    if (!ranking.best && ranking.within_budget(seconds)) ranking.best = design;
    if (study.cost.empty()) continue;
    if (front.empty() || seconds < merit(front.back()).second || merit(design) == merit(front.back())) {
      front.push_back(design);
      ranking.designs[design].on_front = true;
    }
  }
  return ranking;
}

}  // namespace blitsim::study
