#include "model/report/summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "model/memory/burst.h"
#include "model/report/quantities.h"
#include "model/report/summary_parts.h"

namespace blitsim::report {
namespace {

using platform::Cost;
using platform::OperationResult;
using platform::Results;

constexpr std::size_t kMostFramesListed = 8;
constexpr std::size_t kMostSkippedCallsListed = 5;

std::string energy_field(const Results& results) {
  if (!results.memory.energy) return "";
  const double joules = results.memory.energy->total();
  return field(
      "", fmt::format("DRAM energy {:.4g} mJ, {:.3g} W", joules * 1e3, joules / results.simulated_seconds));
}

std::string savings_field(const Results& results) {
  if (!results.savings) return "";
  const auto& [clear, invalidation, compression, metadata, merge] = *results.savings;
  return field(
      "tile state",
      fmt::format(
          "saved {} by clears, {} by invalidation and {} by compression; cost {} of state and {} of merges",
          bytes_text(clear), bytes_text(invalidation), bytes_text(compression), bytes_text(metadata),
          bytes_text(merge)));
}

std::string client_fields(const Results& results) {
  if (results.memory.clients.size() < 2) return "";
  std::string text;
  for (const memory::ClientStats& client : results.memory.clients) {
    const std::string underruns = client.has_deadline ? ", " + count_text(client.underruns, "underrun") : "";
    text +=
        field(text.empty() ? "clients" : "",
              fmt::format("{}: {:.2f} GB/s, reads take {:.0f} ns, writes {:.0f} ns{}", printable(client.name),
                          client.bytes_per_second(results.simulated_seconds) / 1e9,
                          client.mean_latency_ns(memory::kRead), client.mean_latency_ns(memory::kWrite),
                          underruns));
  }
  return text;
}

std::string trials_table(const Results& results) {
  if (results.trials.empty()) return "";
  constexpr std::string_view kRow = "  {:<22}{:>14}{:>12}  {}\n";
  std::string table = "\n" + fmt::format(kRow, "twice as good", "cycles", "time saved", "change");
  for (const platform::Trial& trial : results.trials) {
    table += fmt::format(kRow, trial.resource, count_text(trial.cycles),
                         fmt::format("{:.1f} %", 100 * results.gain(trial)), trial.change);
  }
  return table;
}

std::string performance(const Results& results, const hardware::Description& hardware) {
  if (results.operations.empty()) return field("time", "0 s: no call gave the engine any work");
  const Throughput rates = throughput_of(results);
  const platform::MemoryResult& memory = results.memory;
  const std::string frames = results.frames > 0 ? ", " + count_text(results.frames, "frame") : "";
  return field("time", fmt::format("{}, {} at {:g} MHz{}", time_text(results.simulated_seconds),
                                   count_text(results.cycles, "cycle"), hardware.engine.clock_mhz, frames)) +
         field("pixels", fmt::format("{:.3f} Gpixel/s, {} written", rates.pixels_per_second / 1e9,
                                     count_text(results.pixels))) +
         field("memory", fmt::format("{:.2f} GB/s, {:.1f} % of the {:.1f} GB/s peak; {} read, {} written",
                                     rates.bytes_per_second / 1e9, 100 * rates.share_of_peak,
                                     memory.peak_bytes_per_second / 1e9, bytes_text(memory.read_bytes),
                                     bytes_text(memory.write_bytes))) +
         field("", fmt::format("row hit rate {:.1f} %, mean read latency {:.0f} ns",
                               100 * memory.row_hit_rate, memory.mean_read_latency_ns)) +
         energy_field(results) + savings_field(results) + client_fields(results) +
         field("bottleneck", results.bottleneck.name + ": " + results.bottleneck.explanation);
}

std::string skipped_calls(const Results& results) {
  if (results.skipped_calls.empty()) return "";
  std::vector<std::pair<std::string, std::uint64_t>> calls(results.skipped_calls.begin(),
                                                           results.skipped_calls.end());
  std::ranges::stable_sort(calls, [](const auto& a, const auto& b) { return a.second > b.second; });
  std::uint64_t total = 0;
  std::string list;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    total += calls[i].second;
    if (i < kMostSkippedCallsListed)
      list += fmt::format("{} {} ({})", i == 0 ? ":" : ",", calls[i].first, count_text(calls[i].second));
  }
  if (calls.size() > kMostSkippedCallsListed)
    list += " and " + count_text(calls.size() - kMostSkippedCallsListed, "other name");
  return field("skipped", printable(count_text(total, "call") + list));
}

constexpr std::string_view kCostRow = "  {:<12}{:>8}{:>11}{:>14}{:>14}{:>11}{:>11}\n";

std::string cost_heading(std::string_view first, std::string_view second) {
  return "\n" + fmt::format(kCostRow, first, second, "time", "cycles", "pixels", "read", "written");
}

std::string cost_row(const std::string& first, const std::string& second, const Cost& cost,
                     double clock_mhz) {
  return fmt::format(kCostRow, first, second, time_text(static_cast<double>(cost.cycles) / (clock_mhz * 1e6)),
                     count_text(cost.cycles), count_text(cost.pixels), bytes_text(cost.read_bytes),
                     bytes_text(cost.write_bytes));
}

std::string operations_table(const Results& results, double clock_mhz) {
  // One operation would only repeat the totals.
  if (results.operations.size() < 2) return "";
  const bool by_kind = results.operations.size() > kMostOperationsListed;
  std::string table = cost_heading("kind", by_kind ? "calls" : "line");
  if (by_kind) {
    for (const auto& [kind, cost] : results.cost_by_kind)
      table += cost_row(kind, count_text(cost.calls), cost, clock_mhz);
    return table;
  }
  for (const OperationResult& operation : results.operations)
    table += cost_row(operation.kind, std::to_string(operation.where.line), Cost().add(operation), clock_mhz);
  return table;
}

/// A long run shows only its costliest frames.
std::string frames_table(const Results& results, double clock_mhz) {
  const auto& costs = results.cost_by_frame;
  if (costs.size() < 2) return "";
  std::vector<std::pair<std::uint64_t, Cost>> frames(costs.begin(), costs.end());
  std::ranges::stable_sort(frames, std::greater{}, [](const auto& frame) { return frame.second.cycles; });
  frames.resize(std::min(frames.size(), kMostFramesListed));
  std::ranges::sort(frames, {}, [](const auto& frame) { return frame.first; });
  std::string table = cost_heading("frame", "calls");
  for (const auto& [frame, cost] : frames)
    table += cost_row(std::to_string(frame), count_text(cost.calls), cost, clock_mhz);
  if (frames.size() == costs.size()) return table;
  return table + fmt::format("  and {} that cost no more; --json lists all\n",
                             count_text(costs.size() - frames.size(), "frame"));
}

}  // namespace

std::string summary(const Results& results, const hardware::Description& hardware) {
  return headline(results, hardware) + performance(results, hardware) + check_fields(results) +
         skipped_calls(results) + hardware_notes(hardware) +
         operations_table(results, hardware.engine.clock_mhz) +
         frames_table(results, hardware.engine.clock_mhz) + trials_table(results) + message_lists(results);
}

}  // namespace blitsim::report
