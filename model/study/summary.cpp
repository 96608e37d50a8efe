#include "model/study/summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "model/report/quantities.h"
#include "model/report/terminal_text.h"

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

/// A point whose call raised a GL error did less work, and must not pass for a fast one unnoticed.
std::vector<std::string> warnings(const Ranking& ranking) {
  std::map<std::string, std::size_t> points_by_text;
  for (std::size_t point = 0; point < ranking.results.size(); ++point) {
    const std::string& warning = ranking.results[point].warning;
    if (!warning.empty()) ++points_by_text[ranking.study.scenario_of(point).as_text() + ": " + warning];
  }
  std::vector<std::string> lines;
  lines.reserve(points_by_text.size());
  for (const auto& [text, points] : points_by_text)
    lines.push_back(count_text(points, "point") + " of " + text);
  return lines;
}

std::string pareto_table(const Ranking& ranking) {
  if (ranking.pareto.empty()) return "";
  std::vector<report::TextRow> rows{{"Pareto front", "cost", "a frame"}};
  for (const Axis& axis : ranking.study.axes) rows.front().push_back(printable(axis.key));
  const std::size_t listed = std::min(ranking.pareto.size(), kMostLinesListed);
  for (const std::size_t index : std::span(ranking.pareto).first(listed)) {
    const Design& design = ranking.designs[index];
    const bool in_time = ranking.within_budget(design.worst_seconds_per_frame);
    report::TextRow& row = rows.emplace_back(report::TextRow{ranking.best == index ? "best"
                                                             : in_time             ? ""
                                                                                   : "over budget",
                                                             fmt::format("{:g}", design.cost),
                                                             time_text(design.worst_seconds_per_frame)});
    for (const input::Node& value : ranking.study.values_of(index)) row.push_back(printable(label_of(value)));
  }
  std::string alignments(rows.front().size(), '>');
  alignments.front() = '<';
  const std::size_t left = ranking.pareto.size() - listed;
  return fmt::format("\n{}{}\n", report::table(alignments, rows),
                     left > 0 ? fmt::format("  and {} more in results.csv\n", left) : "");
}

}  // namespace

std::string summary_of(const Ranking& ranking) {
  const Study& study = ranking.study;
  std::vector<std::string> failures;
  for (std::size_t point = 0; point < ranking.results.size(); ++point) {
    if (!ranking.results[point].ok())
      failures.push_back(study.describe_point(point) + ": " + ranking.results[point].status);
  }
  return fmt::format("{}: {}, {} failed\n", printable(study.name), count_text(study.points(), "point"),
                     count_text(failures.size())) +
         verdict(ranking) + list("warning", warnings(ranking)) + list("failed", failures) +
         pareto_table(ranking);
}

}  // namespace blitsim::study
