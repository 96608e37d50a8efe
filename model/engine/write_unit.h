#pragma once

#include "model/engine/burst_builder.h"
#include "model/engine/job_table.h"
#include "model/engine/link.h"

namespace blitsim::engine {

/// Drains finished tiles, with bursts back to back.
class WriteUnit : public Unit, private BusClient {
 public:
  struct Ports {
    TimedQueue<Tile>& in;
    JobTable& jobs;
    Link& link;
  };

  WriteUnit(const sc_core::sc_module_name& name, const Config& config, const Ports& ports, Occupancy& stats);

 private:
  bool step() override;
  void write_line(const Tile& tile);
  void on_response(const Burst& burst, Cycle cycle) override;

  Ports ports_;
  Occupancy& stats_;
  Credits writes_;

  Timeline timeline_;
  BurstBuilder bursts_;
};

}  // namespace blitsim::engine
