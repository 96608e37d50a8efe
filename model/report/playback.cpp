#include "model/report/playback.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "model/memory/burst.h"
#include "model/report/quantities.h"
#include "model/report/version.h"

namespace blitsim::report {

std::string summary(const trace::Playback& playback, const hardware::Description& hardware) {
  const auto [reads, writes] = playback.total.bursts;
  const memory::Config& memory = hardware.memory;
  std::string text =
      fmt::format("{} and {} of {} bytes, on {}{}\n", count_text(reads, "read"), count_text(writes, "write"),
                  memory.burst_bytes, hardware.name, hardware.modified ? " (modified)" : "");
  text += fmt::format("  time          {}, {} at {:g} MHz\n", time_text(playback.seconds),
                      count_text(playback.cycles, "cycle"), memory.clock_mhz);
  text += fmt::format("  bandwidth     {:.2f} GB/s, {:.1f} % of the peak\n", playback.bytes_per_second / 1e9,
                      playback.utilization * 100);
  if (reads > 0)
    text += fmt::format("  read latency  {:.1f} cycles on average\n", playback.mean_read_latency_cycles);
  if (!memory.ideal) text += fmt::format("  row hits      {:.1f} %\n", playback.row_hit_rate * 100);
  for (const std::string& note : hardware.notes) text += fmt::format("  note          {}\n", note);
  return text;
}

void write_json(std::ostream& out, const std::string& input, const trace::Playback& playback,
                const hardware::Description& hardware) {
  nlohmann::ordered_json json;
  json["version"] = version();
  json["input"] = input;
  json["requests"] = playback.total.all_bursts();
  json["reads"] = playback.total.bursts[memory::kRead];
  json["writes"] = playback.total.bursts[memory::kWrite];
  json["cycles"] = playback.cycles;
  json["simulated_seconds"] = playback.seconds;
  json["bytes_per_second"] = playback.bytes_per_second;
  json["utilization"] = playback.utilization;
  json["mean_read_latency_cycles"] = playback.mean_read_latency_cycles;
  json["row_hit_rate"] = playback.row_hit_rate;
  json["activates"] = playback.total.activates;
  json["hardware_name"] = hardware.name;
  json["hardware_modified"] = hardware.modified;
  json["hardware_notes"] = hardware.notes;
  out << json.dump(2, ' ', /*ensure_ascii=*/false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace blitsim::report
