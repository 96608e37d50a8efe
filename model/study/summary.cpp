#include "model/study/summary.h"

#include <fmt/core.h>

#include <algorithm>

#include "model/report/quantities.h"
#include "model/report/summary_parts.h"

namespace blitsim::study {
namespace {

using report::count_text;
using report::field;
using report::printable;
using report::time_text;

constexpr std::size_t kMostLinesListed = 12;

std::string design_fields(const Ranking& ranking, const char* label, std::size_t index) {
  const Study& study = ranking.study;
  const Design& design = ranking.designs[index];
  const std::string& bottleneck = ranking.results[design.worst_point].bottleneck;
  return field(label, printable(study.describe_design(index))) +
         field("", fmt::format("{}{} a frame on {}; bottleneck: {}",
                               study.cost.empty() ? "" : fmt::format("cost {:g}, ", design.cost),
                               time_text(design.worst_seconds_per_frame),
                               printable(study.scenario_of(design.worst_point).as_text()), bottleneck));
}

std::string verdict(const Ranking& ranking) {
  std::string text;
  if (const auto budget = ranking.study.budget_seconds_per_frame) {
    const auto met = std::ranges::count_if(ranking.designs, [&](const Design& design) {
      return design.ok && ranking.within_budget(design.worst_seconds_per_frame);
    });
    text = field("budget", fmt::format("{} a frame, met by {} of {}", time_text(*budget), met,
                                       count_text(ranking.designs.size(), "design")));
  }
  if (ranking.best) return text + design_fields(ranking, "best", *ranking.best);
  const auto fastest = std::ranges::min_element(ranking.designs, {}, [](const Design& design) {
    return std::pair(!design.ok, design.worst_seconds_per_frame);
  });
  return fastest->ok ? text + design_fields(ranking, "closest", fastest - ranking.designs.begin()) : text;
}

std::string list(const char* label, const std::vector<std::string>& lines) {
  std::string text;
  for (std::size_t i = 0; i < std::min(lines.size(), kMostLinesListed); ++i)
    text += field(i == 0 ? label : "", printable(lines[i]));
  if (lines.size() <= kMostLinesListed) return text;
  return text + field("", fmt::format("and {} more in results.csv", lines.size() - kMostLinesListed));
}

}  // namespace

std::string summary_of(const Ranking& ranking) {
  const Study& study = ranking.study;
  std::vector<std::string> front;
  for (const std::size_t index : ranking.pareto) {
    const Design& design = ranking.designs[index];
    front.push_back(fmt::format("cost {:g}, {}: {}", design.cost, time_text(design.worst_seconds_per_frame),
                                study.describe_design(index)));
  }
  std::vector<std::string> failures;
  for (std::size_t point = 0; point < ranking.results.size(); ++point) {
    if (!ranking.results[point].ok())
      failures.push_back(study.describe_point(point) + ": " + ranking.results[point].status);
  }
  return fmt::format("{}: {}, {} failed\n", printable(study.name), count_text(study.points(), "point"),
                     failures.size()) +
         verdict(ranking) + list("Pareto", front) + list("failed", failures);
}

}  // namespace blitsim::study
