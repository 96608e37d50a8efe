#include "model/clock/clock.h"

#include <algorithm>
#include <systemc>

namespace blitsim {

Cycle Clock::now() const { return cycle_at(sc_core::sc_time_stamp().value()); }

sc_core::sc_time Clock::delay_until(Cycle cycle) const {
  const std::uint64_t now_ticks = sc_core::sc_time_stamp().value();
  return sc_core::sc_time::from_value(std::max(ticks_of(cycle), now_ticks) - now_ticks);
}

}  // namespace blitsim
