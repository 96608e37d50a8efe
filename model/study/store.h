#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace blitsim::study {

inline constexpr std::string_view kOk = "ok";

struct Result {
  std::string status;    ///< kOk, or why the point failed. Then the figures mean nothing.
  bool settled = false;  ///< The simulation came to its end, so another try would give the same.
  std::uint64_t cycles = 0;
  double simulated_seconds = 0;
  std::uint64_t frames = 0;
  double seconds_per_frame = 0;
  std::uint64_t pixels = 0;
  double pixels_per_second = 0;
  double bytes_per_second = 0;
  double share_of_peak = 0;
  std::uint64_t read_bytes = 0;
  std::uint64_t write_bytes = 0;
  double row_hit_rate = 0;
  double mean_read_latency_ns = 0;
  double energy_joules = 0;  ///< 0 if the hardware has no currents.
  std::string bottleneck;
  std::string warning;  ///< The first, if there is any.

  [[nodiscard]] bool ok() const { return status == kOk; }
};

[[nodiscard]] std::string encode(const Result& result);
/// Nothing if the text is damaged.
[[nodiscard]] std::optional<Result> decode(const std::string& text);

/// The saved results in a sweep's folder, a file for each key. Many processes may share it.
class Store {
 public:
  /// Makes the folder if need be. Throws InputError if it has another format.
  explicit Store(const std::string& folder);

  [[nodiscard]] std::optional<Result> find(const std::string& key) const;
  void save(const std::string& key, const Result& result) const;
  void forget(const std::string& key) const;
  /// Makes what other machines have saved visible here.
  void refresh() const;

 private:
  [[nodiscard]] std::string path_of(const std::string& key) const { return folder_ + "/" + key + ".json"; }

  std::string folder_;
};

}  // namespace blitsim::study
