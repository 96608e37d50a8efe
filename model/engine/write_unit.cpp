#include "model/engine/write_unit.h"

namespace blitsim::engine {

WriteUnit::WriteUnit(const sc_core::sc_module_name& name, const Config& config, const Ports& ports,
                     Occupancy& stats)
    : Unit(name), ports_(ports), stats_(stats), writes_(config.max_outstanding_writes), bursts_(config) {}

bool WriteUnit::step() {
  if (!ports_.in.has_item(*this)) return stall("a tile");
  const Tile& tile = ports_.in.front();
  if (bursts_.done()) {
    timeline_.wait_until(ports_.in.ready_cycle(), stats_.starved_cycles);
    bursts_.start(tile);
  }
  while (!bursts_.done()) {
    if (!writes_.available(*this)) return stall("a write response");
    timeline_.wait_until(writes_.take(), stats_.blocked_cycles);
    write_line(tile);
  }
  if (tile.last_of_job) {
    tile.slot->all_writes_issued = true;
    ports_.jobs.advance(*tile.slot, timeline_.free_cycle());
  }
  ports_.in.pop(timeline_.free_cycle());
  return true;
}

void WriteUnit::write_line(const Tile& tile) {
  JobSlot& slot = *tile.slot;
  Burst& burst = ports_.link.new_burst(*this, slot);
  bursts_.build(tile, burst);
  timeline_.spend(ports_.link.beats(burst.get_data_length()), stats_.busy_cycles);
  ++slot.writes_in_flight;
  ports_.link.send(burst, slot, timeline_.free_cycle());
}

void WriteUnit::on_response(const Burst& burst, Cycle cycle) {
  JobSlot& slot = ports_.jobs.slot(burst.job_number);
  if (burst.is_response_error()) slot.report.bus_error = true;
  --slot.writes_in_flight;
  ports_.jobs.advance(slot, cycle + 1);
  writes_.give(cycle + 1);
}

}  // namespace blitsim::engine
