#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

// The results of `run`, read back from their JSON.
namespace blitsim::report {

enum class Measure : std::uint8_t { Count, Seconds, Bytes, BytesPerSecond, Share, Nanoseconds, Joules };

struct Figure {
  const char* key;  ///< Its path in the JSON, joined by dots.
  const char* label;
  Measure measure;
};

inline constexpr std::array kHeadlineFigures{
    Figure{"cycles", "cycles", Measure::Count},
    Figure{"simulated_seconds", "time", Measure::Seconds},
    Figure{"pixels", "pixels", Measure::Count},
    Figure{"memory.read_bytes", "read", Measure::Bytes},
    Figure{"memory.write_bytes", "written", Measure::Bytes},
    Figure{"memory.bytes_per_second", "bandwidth", Measure::BytesPerSecond},
    Figure{"memory.row_hit_rate", "row hit rate", Measure::Share},
    Figure{"memory.mean_read_latency_ns", "read latency", Measure::Nanoseconds},
    Figure{"memory.energy_joules", "DRAM energy", Measure::Joules}};

struct SavedOperation {
  std::string call;
  std::string kind;
  std::uint64_t line = 0;
  std::uint64_t frame = 0;
  std::uint64_t cycles = 0;
};

struct SavedRun {
  std::string input;
  bool passed = false;
  std::optional<std::string> error;  ///< Why it could not be run. Then what follows is empty.
  std::string name;
  std::uint64_t cycles = 0;
  std::string bottleneck;
  std::array<std::optional<double>, kHeadlineFigures.size()> figures;
  std::map<std::string, std::string> hardware;  ///< Each key's value, as JSON text.
  std::vector<SavedOperation> operations;
};

struct SavedResults {
  std::string path;
  bool is_array = false;
  std::vector<SavedRun> runs;
};

/// Throws InputError for anything but what `run --json` writes.
[[nodiscard]] SavedResults read_results(const std::string& path);

}  // namespace blitsim::report
