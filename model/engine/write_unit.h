#pragma once

#include <vector>

#include "model/engine/config.h"
#include "model/engine/job_table.h"
#include "model/engine/link.h"
#include "model/surface/cell_cursor.h"

namespace blitsim::engine {

/// Drains finished tiles: one burst for each line, cut to the beats that have an enabled byte.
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
  surface::Interval enable_bytes(const Tile& tile, const surface::Box& line, Burst& burst);
  void on_response(const Burst& burst, Cycle cycle) override;

  std::int32_t line_bytes_;
  std::int32_t beat_bytes_;
  Ports ports_;
  Occupancy& stats_;
  Credits writes_;

  Timeline timeline_;
  surface::CellCursor line_;  ///< Done between tiles.
  surface::LineGrid::Row row_;
  std::vector<std::uint8_t> untiled_enables_;
};

}  // namespace blitsim::engine
