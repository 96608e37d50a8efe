#include "model/study/tables.h"

#include <cmath>
#include <sstream>

#include "model/report/json_parts.h"

namespace blitsim::study {
namespace {

using report::Json;

Json typed(const input::Node& value) {
  const std::string label = label_of(value);
  if (const auto integer = input::parse_integer(label)) return *integer;
  if (const auto real = input::parse_real(label); real && std::isfinite(*real)) return *real;
  if (const auto boolean = input::parse_boolean(label)) return *boolean;
  return Json(label);
}

Json row_of(const Ranking& ranking, std::size_t point) {
  const Study& study = ranking.study;
  const std::size_t design = study.design_of(point);
  const Result& result = ranking.results[point];
  Json values = Json::object();
  for (const input::Node& value : study.values_of(design)) {
    const std::string& key = study.axes[values.size()].key;
    values[key] = typed(value);
  }
  const auto figure = [&](const Json& value) { return result.ok() ? value : Json(); };
  return {{"scenario", study.scenario_of(point).as_text()},
          {"values", values},
          {"status", result.status},
          {"cycles", figure(result.cycles)},
          {"simulated_seconds", figure(result.simulated_seconds)},
          {"frames", figure(result.frames)},
          {"seconds_per_frame", figure(result.seconds_per_frame)},
          {"pixels", figure(result.pixels)},
          {"pixels_per_second", figure(result.pixels_per_second)},
          {"bytes_per_second", figure(result.bytes_per_second)},
          {"share_of_peak", figure(result.share_of_peak)},
          {"read_bytes", figure(result.read_bytes)},
          {"write_bytes", figure(result.write_bytes)},
          {"row_hit_rate", figure(result.row_hit_rate)},
          {"mean_read_latency_ns", figure(result.mean_read_latency_ns)},
          {"energy_joules", result.energy_joules > 0 ? figure(result.energy_joules) : Json()},
          {"bottleneck", figure(result.bottleneck)},
          {"cost", study.cost.empty() ? Json() : figure(ranking.points[point].cost)},
          {"meets_budget",
           study.budget_seconds_per_frame ? figure(ranking.within_budget(result.seconds_per_frame)) : Json()},
          {"pareto", ranking.designs[design].on_front},
          {"best", ranking.best == design},
          {"warning", result.warning.empty() ? Json() : Json(result.warning)}};
}

std::string csv_cell(const Json& value) {
  if (!value.is_string()) return value.is_null() ? "" : report::one_line(value);
  std::string text = value.get<std::string>();
  // A spreadsheet would take these for the start of a formula.
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(text.begin(), '\'');
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string csv_line(const Json& row, bool heading) {
  std::string line;
  const auto add = [&](const auto& item) {
    line += csv_cell(heading ? Json(item.key()) : item.value()) + ',';
  };
  for (const auto& item : row.items()) {
    if (!item.value().is_object()) {
      add(item);
      continue;
    }
    for (const auto& inner : item.value().items()) add(inner);
  }
  line.back() = '\n';
  return line;
}

}  // namespace

std::string csv_of(const Ranking& ranking) {
  std::string csv = csv_line(row_of(ranking, 0), /*heading=*/true);
  for (std::size_t point = 0; point < ranking.points.size(); ++point)
    csv += csv_line(row_of(ranking, point), /*heading=*/false);
  return csv;
}

std::string json_of(const Ranking& ranking) {
  const Study& study = ranking.study;
  Json varied = Json::array();
  for (const Axis& axis : study.axes) varied.push_back(axis.key);
  const std::optional<double>& budget = study.budget_seconds_per_frame;
  Json json = report::heading("sweep");
  json.update({{"input", study.path},
               {"passed", ranking.passed()},
               {"name", study.name},
               {"varied", varied},
               {"budget_seconds_per_frame", budget ? Json(*budget) : Json()},
               {"has_cost", !study.cost.empty()}});
  std::ostringstream text;
  report::write_with_rows(text, json, "points", ranking.points.size(),
                          [&](std::size_t point) { return row_of(ranking, point); });
  return std::move(text).str();
}

}  // namespace blitsim::study
