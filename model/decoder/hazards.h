#pragma once

#include <cstdint>
#include <deque>
#include <initializer_list>

#include "model/decoder/region.h"

namespace blitsim::decoder {

/// Finds which earlier job each new one must wait for.
class Hazards {
 public:
  /// A job further back than `job_slots` has retired before the new one is even fetched.
  explicit Hazards(unsigned job_slots) : job_slots_(job_slots) {}

  /// Returns a new job's wait distance, and remembers what it writes.
  [[nodiscard]] std::uint16_t add(const Region& writes, std::initializer_list<Region> reads);
  /// Makes later jobs wait for the newest one wherever they meet `region`.
  void widen_newest(const Region& region) {
    if (!written_.empty()) written_.front() = region;
  }

 private:
  unsigned job_slots_;
  std::deque<Region> written_;  ///< Latest first.
};

}  // namespace blitsim::decoder
