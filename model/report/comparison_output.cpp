#include <fmt/core.h>

#include <cmath>
#include <ostream>

#include "model/report/comparison.h"
#include "model/report/json_parts.h"
#include "model/report/quantities.h"
#include "model/report/terminal_text.h"

namespace blitsim::report {
namespace {

struct FigureChange {
  Figure figure;
  double before;
  double after;
};

/// Those that both sides have.
std::vector<FigureChange> figures_of(const Pair<SavedRun>& runs) {
  std::vector<FigureChange> figures;
  for (std::size_t index = 0; index < kHeadlineFigures.size(); ++index) {
    const std::optional<double> before = runs.before->figures[index];
    const std::optional<double> after = runs.after->figures[index];
    if (before && after) figures.push_back({kHeadlineFigures[index], *before, *after});
  }
  return figures;
}

std::string figure_text(double value, Measure measure) {
  const auto whole = static_cast<std::uint64_t>(value);
  switch (measure) {
    case Measure::Seconds: return time_text(value);
    case Measure::Bytes: return bytes_text(whole);
    case Measure::BytesPerSecond: return bytes_text(whole) + "/s";
    case Measure::Share: return fmt::format("{:.1f} %", 100 * value);
    case Measure::Nanoseconds: return time_text(value * 1e-9);
    case Measure::Joules: return fmt::format("{:.4g} mJ", value * 1e3);
    case Measure::Count: break;
  }
  return count_text(whole);
}

std::string change_text(double before, double after) {
  if (before == after) return "same";
  const std::optional<double> change = relative_change(before, after);
  return change ? fmt::format("{:+.2f} %", 100 * *change) : "from 0";
}

std::string figure_table(const Pair<SavedRun>& runs) {
  std::vector<TextRow> rows{{"", "before", "after", "change"}};
  for (const auto& [figure, before, after] : figures_of(runs)) {
    rows.push_back({figure.label, figure_text(before, figure.measure), figure_text(after, figure.measure),
                    change_text(before, after)});
  }
  const std::string& was = runs.before->bottleneck;
  const std::string& now = runs.after->bottleneck;
  return table("<>>>", rows) +
         field("bottleneck", printable(was == now ? "still " + now : was + " -> " + now));
}

std::string hardware_fields(const std::vector<HardwareChange>& changes) {
  const auto value_text = [](const std::string* value) { return value != nullptr ? *value : "none"; };
  std::string text;
  bool clock_changed = false;
  for (const auto& [key, values] : changes) {
    text += field(text.empty() ? "hardware" : "",
                  printable(key + ": " + value_text(values.before) + " -> " + value_text(values.after)));
    clock_changed |= key == "engine.clock_mhz";
  }
  if (clock_changed) text += field("note", "the clocks differ, so the time says more than the cycles");
  return text;
}

std::string operation_table(const RunChange& change) {
  if (change.moved_most.empty()) return "";
  const auto cycles = [](const SavedOperation* one) {
    return one != nullptr ? count_text(one->cycles) : "none";
  };
  std::vector<TextRow> rows{{"kind", "line", "frame", "cycles before", "after", "change"}};
  for (const Pair<SavedOperation>& pair : change.moved_most) {
    const SavedOperation& operation = pair.latest();
    const double added = cycles_added(pair);
    rows.push_back({printable(operation.kind), std::to_string(operation.line),
                    std::to_string(operation.frame), cycles(pair.before), cycles(pair.after),
                    (added > 0 ? "+" : "-") + figure_text(std::abs(added), Measure::Count)});
  }
  std::string text = "\n" + table("<>>>>>", rows);
  if (const std::size_t left = change.operations_changed - change.moved_most.size(); left > 0)
    text += fmt::format("  and {} that moved no more\n", count_text(left, "operation"));
  return text;
}

std::string summary(const RunChange& change, const std::string& before_path) {
  const SavedRun& run = change.runs.latest();
  std::string text = printable(run.name.empty() ? run.input : run.name + " (" + run.input + ")") + "\n";
  for (const std::string& failure : change.failures) text += field("FAILED", printable(failure));
  if (const SavedRun* before = change.runs.before; before == nullptr) {
    text += field("note", printable(before_path + " lacks this input"));
  } else if (!before->passed) {
    text += field("note", printable("in " + before_path +
                                    (before->error ? " it could not be run" : " it failed its checks")));
  }
  if (!change.comparable) return text;
  return text + figure_table(change.runs) + hardware_fields(change.hardware) + operation_table(change);
}

template <typename Thing>
Json sides(const Pair<Thing>& pair, const auto& value_of) {
  const auto side = [&](const Thing* thing) {
    return thing != nullptr ? Json(std::invoke(value_of, *thing)) : Json();
  };
  return {{"before", side(pair.before)}, {"after", side(pair.after)}};
}

Json to_json(const RunChange& change) {
  Json json{{"input", sides(change.runs, &SavedRun::input)},
            {"name", change.runs.latest().name},
            {"passed", change.failures.empty()},
            {"failure_reasons", change.failures}};
  if (!change.comparable) return json;
  for (const auto& [figure, before, after] : figures_of(change.runs)) {
    const std::optional<double> share = relative_change(before, after);
    const bool whole = figure.measure == Measure::Count || figure.measure == Measure::Bytes;
    const auto number = [&](double value) {
      return whole ? Json(static_cast<std::uint64_t>(value)) : Json(value);
    };
    json["figures"][figure.key] = {
        {"before", number(before)}, {"after", number(after)}, {"change", share ? Json(*share) : Json()}};
  }
  json["bottleneck"] = sides(change.runs, &SavedRun::bottleneck);
  json["hardware"] = Json::object();
  for (const auto& [key, values] : change.hardware) {
    json["hardware"][key] = sides(values, [](const std::string& text) { return Json::parse(text); });
  }
  json["operations_changed"] = change.operations_changed;
  json["operations"] = Json::array();
  for (const Pair<SavedOperation>& pair : change.moved_most) {
    const SavedOperation& operation = pair.latest();
    json["operations"].push_back({{"call", operation.call},
                                  {"kind", operation.kind},
                                  {"line", operation.line},
                                  {"frame", operation.frame},
                                  {"cycles", sides(pair, &SavedOperation::cycles)}});
  }
  return json;
}

}  // namespace

std::string summary(const Comparison& comparison) {
  const auto [before, after] = comparison.files;
  std::string text =
      fmt::format("{}: from {} to {}, with a threshold of {} %\n", comparison.passed() ? "PASSED" : "FAILED",
                  printable(before->path), printable(after->path), comparison.threshold_percent);
  for (const RunChange& change : comparison.changes) text += "\n" + summary(change, before->path);
  return text;
}

void write_json(std::ostream& out, const Comparison& comparison) {
  Json json = heading("compare");
  json["passed"] = comparison.passed();
  json["files"] = sides(comparison.files, &SavedResults::path);
  json["threshold_percent"] = comparison.threshold_percent;
  for (const RunChange& change : comparison.changes) json["results"].push_back(to_json(change));
  out << indented(json);
}

}  // namespace blitsim::report
