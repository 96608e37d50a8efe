#include "model/report/json.h"

#include <nlohmann/json.hpp>
#include <sstream>

#include "model/hardware/keys.h"
#include "model/memory/burst.h"
#include "model/report/base64.h"
#include "model/report/quantities.h"
#include "model/report/version.h"

namespace blitsim::report {
namespace {

using Json = nlohmann::ordered_json;
using platform::Cost;
using platform::Results;

constexpr int kIndent = 2;
constexpr int kOneLine = -1;

std::string text_of(const Json& json, int indent) {
  return json.dump(indent, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

/// Has the shape of a hardware file, so it can be given to --hardware.
Json to_json(const hardware::Description& description) {
  Json json;
  for (const hardware::Key& key : hardware::keys()) {
    const std::optional<hardware::Value> value = key.get(description);
    if (!value) continue;
    Json* place = &json;
    std::istringstream path{key.name};
    for (std::string word; std::getline(path, word, '.');) place = &(*place)[word];
    std::visit([&](const auto& held) { *place = held; }, *value);
  }
  return json;
}

Json to_json(const platform::Messages& messages) {
  Json shown = Json::array();
  for (const auto& [where, text, count] : messages.shown) {
    shown.push_back({{"file", where.file}, {"line", where.line}, {"text", text}, {"count", count}});
  }
  return {{"total", messages.total}, {"messages", shown}};
}

Json to_json(const std::vector<platform::UnitResult>& units) {
  Json json = Json::array();
  for (const platform::UnitResult& unit : units) {
    json.push_back({{"name", unit.name},
                    {"busy_cycles", unit.busy_cycles},
                    {"starved_cycles", unit.starved_cycles},
                    {"blocked_cycles", unit.blocked_cycles}});
  }
  return json;
}

Json to_json(const engine::Savings& savings) {
  return {{"saved_by_clear_bytes", savings.clear_bytes},
          {"saved_by_invalidation_bytes", savings.invalidation_bytes},
          {"saved_by_compression_bytes", savings.compression_bytes},
          {"metadata_bytes", savings.metadata_bytes},
          {"merge_read_bytes", savings.merge_bytes}};
}

Json to_json(const platform::OperationResult& operation, const Results& results) {
  Json json{{"call", operation.call},
            {"kind", operation.kind},
            {"line", operation.where.line},
            {"frame", operation.frame},
            {"cycles", operation.cycles},
            {"pixels", operation.pixels},
            {"read_bytes", operation.read_bytes},
            {"write_bytes", operation.write_bytes}};
  if (results.memory.energy) json["energy_joules"] = operation.energy_joules;
  if (results.savings) json["tile_state"] = to_json(operation.savings);
  return json;
}

Json to_json(const memory::ClientStats& client, double seconds) {
  Json json{{"name", client.name},
            {"read_bytes", client.bytes[memory::kRead]},
            {"write_bytes", client.bytes[memory::kWrite]},
            {"bytes_per_second", client.bytes_per_second(seconds)},
            {"mean_read_latency_ns", client.mean_latency_ns(memory::kRead)},
            {"mean_write_latency_ns", client.mean_latency_ns(memory::kWrite)},
            {"worst_latency_ns", client.worst_latency_ns}};
  if (client.has_deadline) json.update({{"underruns", client.underruns}, {"late_bytes", client.late_bytes}});
  return json;
}

void add_clients_and_energy(Json& json, const Results& results) {
  json["clients"] = Json::array();
  for (const memory::ClientStats& client : results.memory.clients) {
    json["clients"].push_back(to_json(client, results.simulated_seconds));
  }
  if (const std::optional<memory::Energy>& energy = results.memory.energy) {
    json["energy_joules"] = energy->total();
    json["energy_parts_joules"] = {{"activate", energy->activate},
                                   {"read", energy->read},
                                   {"write", energy->write},
                                   {"refresh", energy->refresh},
                                   {"standby", energy->standby}};
  }
}

template <typename Key>
Json to_json(const char* name, const std::map<Key, Cost>& costs) {
  Json json = Json::array();
  for (const auto& [key, cost] : costs) {
    json.push_back({{name, key},
                    {"calls", cost.calls},
                    {"cycles", cost.cycles},
                    {"pixels", cost.pixels},
                    {"read_bytes", cost.read_bytes},
                    {"write_bytes", cost.write_bytes}});
  }
  return json;
}

Json to_json(const platform::Details& details) {
  // A page draws fewer bins than a timeline.
  constexpr std::size_t kMostBins = 512;
  const std::size_t joined = (details.channels.front().bytes.size() + kMostBins - 1) / kMostBins;
  Json json{{"bin_seconds", details.bin_seconds * static_cast<double>(joined)},
            {"read_latency", {{"bin_ns", details.latency_bin_ns}, {"counts", details.reads_by_latency}}},
            {"thumbnails", Json::array()}};
  for (const platform::ChannelDetails& channel : details.channels) {
    std::vector<std::uint64_t> bytes((channel.bytes.size() + joined - 1) / joined);
    for (std::size_t bin = 0; bin < channel.bytes.size(); ++bin)
      bytes[bin / joined] += static_cast<std::uint64_t>(channel.bytes[bin]);
    json["channels"].push_back({{"bytes", bytes},
                                {"bursts", channel.bursts},
                                {"row_hits", channel.row_hits},
                                {"bank_bursts", channel.bank_bursts}});
  }
  for (const auto& [operation, role, label, png] : details.thumbnails) {
    json["thumbnails"].push_back(
        {{"operation", operation}, {"role", role}, {"label", label}, {"png_base64", to_base64(png)}});
  }
  return json;
}

Json heading(const std::string& input, bool passed) {
  return {{"version", version()}, {"input", input}, {"passed", passed}};
}

void add_performance(Json& json, const Results& results) {
  const Throughput rates = throughput_of(results);
  json["cycles"] = results.cycles;
  json["simulated_seconds"] = results.simulated_seconds;
  json["frames"] = results.frames;
  json["pixels"] = results.pixels;
  json["pixels_per_second"] = rates.pixels_per_second;
  json["bottleneck"] = results.bottleneck.name;
  json["bottleneck_explanation"] = results.bottleneck.explanation;
  json["memory"] = {{"read_bytes", results.memory.read_bytes},
                    {"write_bytes", results.memory.write_bytes},
                    {"bytes_per_second", rates.bytes_per_second},
                    {"peak_bytes_per_second", results.memory.peak_bytes_per_second},
                    {"share_of_peak", rates.share_of_peak},
                    {"row_hit_rate", results.memory.row_hit_rate},
                    {"mean_read_latency_ns", results.memory.mean_read_latency_ns}};
  add_clients_and_energy(json["memory"], results);
  if (results.savings) json["tile_state"] = to_json(*results.savings);
  json["source_cache"] = {{"hits", results.source_cache.hits}, {"misses", results.source_cache.misses}};
  json["units"] = to_json(results.units);
  json["cost_by_kind"] = to_json("kind", results.cost_by_kind);
  json["cost_by_frame"] = to_json("frame", results.cost_by_frame);
}

void add_checks(Json& json, const Results& results) {
  json["checks"] = {{"enabled", results.checked && results.moved_pixels},
                    {"operations", results.operations_checked},
                    {"pixels", results.pixels_checked},
                    {"undefined_pixels", results.pixels_undefined},
                    {"mismatched_pixels", results.pixels_mismatched}};
  json["expectations"] = {{"checked", results.expectations_checked},
                          {"failed", results.expectations_failed},
                          {"skipped", results.expectations_skipped}};
  json["failures"] = to_json(results.failures);
  json["warnings"] = to_json(results.warnings);
  json["answers"] = to_json(results.answers);
}

void add_hardware(Json& json, const hardware::Description& hardware) {
  json["hardware_name"] = hardware.name;
  json["hardware_modified"] = hardware.modified;
  json["hardware_notes"] = hardware.notes;
  json["hardware"] = to_json(hardware);
}

Json to_json(const cosim::Costs& costs) {
  return {{"model_cycles", costs.model_cycles},
          {"rtl_cycles", costs.rtl_cycles},
          {"model_bytes", costs.model_bytes},
          {"rtl_bytes", costs.rtl_bytes}};
}

/// The operations can be very many, so they are streamed into the object before its closing brace.
void write_with_operations(std::ostream& out, const Json& json, const auto& operations, const auto& row_of) {
  const std::string head = text_of(json, kIndent);
  out << head.substr(0, head.rfind('\n')) << ",\n  \"operations\": [";
  const char* separator = "\n    ";
  for (const auto& operation : operations) {
    out << separator << text_of(row_of(operation), kOneLine);
    separator = ",\n    ";
  }
  out << "\n  ]\n}";
}

}  // namespace

std::string json_string(const std::string& text) { return text_of(text, kOneLine); }

void write_json(std::ostream& out, const std::string& input, const Results& results,
                const hardware::Description& hardware) {
  Json json = heading(input, results.passed());
  json["name"] = results.name;
  add_performance(json, results);
  add_checks(json, results);
  json["timing_only"] = !results.moved_pixels;
  json["skipped_calls"] = results.skipped_calls;
  for (const platform::Trial& trial : results.trials) {
    json["explain"].push_back({{"resource", trial.resource},
                               {"change", trial.change},
                               {"cycles", trial.cycles},
                               {"gain", results.gain(trial)}});
  }
  if (results.details) json["details"] = to_json(*results.details);
  add_hardware(json, hardware);
  write_with_operations(out, json, results.operations, [&](const platform::OperationResult& operation) {
    return to_json(operation, results);
  });
}

void write_json(std::ostream& out, const std::string& input, const cosim::Comparison& comparison,
                const hardware::Description& hardware) {
  Json json = heading(input, comparison.checks.passed());
  json["name"] = comparison.checks.name;
  json["core"] = comparison.core_path;
  json.update(to_json(comparison.on_rtl));
  json["cycle_error"] = comparison.on_rtl.cycle_error();
  json["operations_on_rtl"] = comparison.operations_on_rtl;
  json["operations_not_on_rtl"] = comparison.operations_not_on_rtl;
  add_checks(json, comparison.checks);
  add_hardware(json, hardware);
  write_with_operations(out, json, comparison.operations, [](const cosim::ComparedOperation& operation) {
    Json row{{"call", operation.call},
             {"kind", operation.kind},
             {"line", operation.where.line},
             {"on_rtl", operation.on_rtl},
             {"reason", operation.reason}};
    row.update(to_json(operation.costs));
    return row;
  });
}

void write_json_error(std::ostream& out, const std::string& input, const std::string& error) {
  Json json = heading(input, /*passed=*/false);
  json["error"] = error;
  out << text_of(json, kIndent);
}

}  // namespace blitsim::report
