#include "model/study/tables.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "model/report/version.h"

namespace blitsim::study {
namespace {

using Json = nlohmann::ordered_json;

std::string text_of(const Json& json) {
  return json.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

Json typed(const input::Node& value) {
  const std::string label = label_of(value);
  if (const auto integer = input::parse_integer(label)) return *integer;
  if (const auto real = input::parse_real(label); real && std::isfinite(*real)) return *real;
  if (const auto boolean = input::parse_boolean(label)) return *boolean;
  return Json(label);
}

Json row_of(const Ranking& ranking, std::size_t point, bool on_front) {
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
          {"seconds_per_frame", figure(result.seconds_per_frame)},
          {"pixels_per_second", figure(result.pixels_per_second)},
          {"bytes_per_second", figure(result.bytes_per_second)},
          {"share_of_peak", figure(result.share_of_peak)},
          {"read_bytes", figure(result.read_bytes)},
          {"write_bytes", figure(result.write_bytes)},
          {"bottleneck", figure(result.bottleneck)},
          {"cost", study.cost.empty() ? Json() : figure(ranking.points[point].cost)},
          {"meets_budget",
           study.budget_seconds_per_frame ? figure(ranking.within_budget(result.seconds_per_frame)) : Json()},
          {"pareto", on_front},
          {"best", ranking.best == design}};
}

void for_each_row(const Ranking& ranking, const std::function<void(const Json&)>& take) {
  const std::set<std::size_t> front(ranking.pareto.begin(), ranking.pareto.end());
  for (std::size_t point = 0; point < ranking.points.size(); ++point)
    take(row_of(ranking, point, front.contains(ranking.study.design_of(point))));
}

std::string csv_cell(const Json& value) {
  if (!value.is_string()) return value.is_null() ? "" : text_of(value);
  std::string text = value.get<std::string>();
  // A spreadsheet would take these for the start of a formula.
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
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
  std::string csv;
  for_each_row(ranking, [&](const Json& row) {
    if (csv.empty()) csv = csv_line(row, /*heading=*/true);
    csv += csv_line(row, /*heading=*/false);
  });
  return csv;
}

std::string json_of(const Ranking& ranking) {
  const Study& study = ranking.study;
  Json varied = Json::array();
  for (const Axis& axis : study.axes) varied.push_back(axis.key);
  const std::optional<double>& budget = study.budget_seconds_per_frame;
  std::string json = text_of({{"version", report::version()},
                              {"name", study.name},
                              {"varied", varied},
                              {"budget_seconds_per_frame", budget ? Json(*budget) : Json()},
                              {"has_cost", !study.cost.empty()}});
  // The rows can be very many, so they are never all held as a tree.
  json.pop_back();
  const char* separator = ",\"points\":[\n";
  for_each_row(ranking, [&](const Json& row) { json += std::exchange(separator, ",\n") + text_of(row); });
  return json + "\n]}\n";
}

}  // namespace blitsim::study
