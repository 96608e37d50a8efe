#pragma once

#include <cstdint>

#include <sysc/kernel/sc_time.h>

#include "model/clock/cycle.h"

namespace blitsim {

/// Converts between cycles and SystemC time. Each edge is computed from its number, so a period that is no
/// whole number of ticks does not drift.
class Clock {
 public:
  explicit Clock(double mhz)
      : period_ticks_(1e-6 / mhz / sc_core::sc_get_time_resolution().to_seconds()),
        cycles_per_tick_(1 / period_ticks_) {}

  [[nodiscard]] std::uint64_t ticks_of(Cycle cycle) const {
    // Signed conversions are single instructions. The half rounds to nearest.
    const double ticks = static_cast<double>(static_cast<std::int64_t>(cycle)) * period_ticks_ + 0.5;
    return static_cast<std::int64_t>(ticks);
  }
  /// The first edge at or after a time.
  [[nodiscard]] Cycle cycle_at(std::uint64_t ticks) const {
    const Cycle cycle =
        static_cast<std::int64_t>(static_cast<double>(static_cast<std::int64_t>(ticks)) * cycles_per_tick_);
    return ticks_of(cycle) < ticks ? cycle + 1 : cycle;
  }
  [[nodiscard]] Cycle now() const;
  /// Zero for an edge that has passed.
  [[nodiscard]] sc_core::sc_time delay_until(Cycle cycle) const;

 private:
  double period_ticks_;
  double cycles_per_tick_;
};

}  // namespace blitsim
