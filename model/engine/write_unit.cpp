#include "model/engine/write_unit.h"

#include <algorithm>

namespace blitsim::engine {
namespace {

bool enables_whole_samples(const job::Job& job) {
  return std::countr_one(job.byte_enables) >= static_cast<int>(job.destination.layout.sample_bytes());
}

}  // namespace

WriteUnit::WriteUnit(const sc_core::sc_module_name& name, const Config& config, const Ports& ports,
                     Occupancy& stats)
    : Unit(name),
      line_bytes_(static_cast<std::int32_t>(config.line_bytes)),
      beat_bytes_(static_cast<std::int32_t>(std::min(config.bus_bytes, config.line_bytes))),
      ports_(ports),
      stats_(stats),
      writes_(config.max_outstanding_writes),
      untiled_enables_(config.line_bytes) {}

bool WriteUnit::step() {
  if (!ports_.in.has_item(*this)) return stall("a tile");
  const Tile& tile = ports_.in.front();
  if (line_.done()) {
    timeline_.wait_until(ports_.in.ready_cycle(), stats_.starved_cycles);
    line_ = surface::CellCursor{tile.slot->destination_lines.shape().cells(tile.columns)};
  }
  for (; !line_.done(); line_.next()) {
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
  const surface::LineGrid& grid = slot.destination_lines;
  if (line_.at_row_start()) row_ = grid.row(line_.y());
  const surface::Box line = grid.shape().cell(line_.x(), line_.y());

  Burst& burst = ports_.link.new_burst(*this, slot);
  if (tile.buffer != nullptr) {
    grid.tile(tile.buffer->at(line.x.begin, line.y.begin), tile.buffer->pitch_bytes, row_, burst.data.data());
  }
  const bool whole = tile.columns.contains(line) && enables_whole_samples(slot.job);
  const surface::Interval bytes = whole ? surface::Interval{0, line_bytes_} : enable_bytes(tile, line, burst);
  burst.describe(tlm::TLM_WRITE_COMMAND,
                 slot.job.destination.address + grid.offset_bytes(line_.x(), row_) + bytes.begin,
                 &burst.data[bytes.begin], bytes.size(), whole ? nullptr : &burst.byte_enables[bytes.begin]);

  timeline_.spend(ports_.link.beats(bytes.size()), stats_.busy_cycles);
  ++slot.writes_in_flight;
  ports_.link.send(burst, slot, timeline_.free_cycle());
}

/// Sets the burst's byte enables, and returns the whole beats from the first enabled byte to the last.
surface::Interval WriteUnit::enable_bytes(const Tile& tile, const surface::Box& line, Burst& burst) {
  const job::Job& job = tile.slot->job;
  const surface::LineGrid& grid = tile.slot->destination_lines;
  const surface::Box written = intersect(line, tile.columns);
  const std::size_t sample_bytes = job.destination.layout.sample_bytes();
  const std::size_t pitch_bytes = grid.width_bytes();

  std::ranges::fill(untiled_enables_, TLM_BYTE_DISABLED);
  std::uint8_t* const first_row = &untiled_enables_[(written.y.begin - line.y.begin) * pitch_bytes];
  for (std::size_t byte = (written.x.begin - line.x.begin) * sample_bytes;
       byte < (written.x.end - line.x.begin) * sample_bytes; ++byte) {
    if ((job.byte_enables >> (byte & (sample_bytes - 1)) & 1) != 0) first_row[byte] = TLM_BYTE_ENABLED;
  }
  for (std::int32_t row = 1; row < written.y.size(); ++row) {
    std::copy_n(first_row, pitch_bytes, first_row + row * pitch_bytes);
  }
  std::uint8_t* const enables = burst.byte_enables.data();
  grid.tile(untiled_enables_.data(), pitch_bytes, row_, enables);

  surface::Interval bytes{0, line_bytes_};
  while (enables[bytes.begin] == TLM_BYTE_DISABLED) ++bytes.begin;
  while (enables[bytes.end - 1] == TLM_BYTE_DISABLED) --bytes.end;
  return {bytes.begin & -beat_bytes_, (bytes.end + beat_bytes_ - 1) & -beat_bytes_};
}

void WriteUnit::on_response(const Burst& burst, Cycle cycle) {
  JobSlot& slot = ports_.jobs.slot(burst.job_number);
  if (burst.is_response_error()) slot.report.bus_error = true;
  --slot.writes_in_flight;
  ports_.jobs.advance(slot, cycle + 1);
  writes_.give(cycle + 1);
}

}  // namespace blitsim::engine
