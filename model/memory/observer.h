#pragma once

#include <functional>

#include "model/clock/cycle.h"

namespace blitsim::memory {

/// One burst's stay at the DRAM, or one request's at the ideal memory.
struct Service {
  unsigned channel = 0;
  unsigned bank = 0;
  unsigned bytes = 0;
  Cycle arrival_cycle = 0;
  Cycle done_cycle = 0;
};

struct Observer {
  std::function<void(const Service&)> on_served;  ///< For all clients.
  std::function<void(double latency_ns)> on_engine_read;
};

}  // namespace blitsim::memory
