#pragma once

#include <cstdint>
#include <deque>

#include "model/job/job.h"

namespace blitsim::decoder {

/// Finds which earlier job each new one must wait for.
class Hazards {
 public:
  /// A job further back than `job_slots` has retired before the new one is even fetched.
  explicit Hazards(unsigned job_slots) : job_slots_(job_slots) {}

  /// Returns the job's wait distance, and remembers what it writes.
  [[nodiscard]] std::uint16_t add(const job::Job& job);

 private:
  struct Region {
    std::uint64_t surface_address = 0;
    surface::Box pixels;

    [[nodiscard]] bool overlaps(const Region& other) const {
      return surface_address == other.surface_address && !intersect(pixels, other.pixels).empty();
    }
  };

  unsigned job_slots_;
  std::deque<Region> written_;  ///< Latest first.
};

}  // namespace blitsim::decoder
