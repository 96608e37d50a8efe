#include "model/engine/resolve_unit.h"

#include "model/engine/latencies.h"

namespace blitsim::engine {

bool ResolveUnit::step() {
  if (!ports_.in.has_item(*this)) return stall("a block");
  const Block block = ports_.in.front();
  const auto lines = static_cast<std::size_t>(block.lines.area());
  if (!check_arrivals(lines)) return stall("a source line");
  if (block.first_of_tile && !ports_.tiles.has_room(*this)) return stall("a tile buffer");
  if (!ports_.out.has_room(*this)) return stall("the scale and convert unit");

  timeline_.wait_until(std::max(ports_.in.ready_cycle(), check_free_cycle_), stats_.starved_cycles);
  if (block.first_of_tile) timeline_.wait_until(ports_.tiles.reserve(), stats_.buffer_wait_cycles);
  timeline_.wait_until(ports_.out.reserve(), stats_.buffer_wait_cycles);
  const Cycle start_cycle = timeline_.free_cycle();
  const Cycle cycles = count_groups(block);
  timeline_.spend(cycles, stats_.busy_cycles);

  if (ports_.datapath != nullptr) resolve_texels(block);
  ports_.out.push({block, cycles}, start_cycle + latency::kResolve);
  ports_.in.pop(start_cycle + 1);
  ports_.cache.release(lines, timeline_.free_cycle());
  lines_checked_ = 0;
  return true;
}

bool ResolveUnit::check_arrivals(std::size_t lines) {
  for (; lines_checked_ < lines; ++lines_checked_) {
    const Cycle ready_cycle = ports_.cache.ready_cycle(lines_checked_, *this);
    if (ready_cycle == kNotYet) return false;
    check_free_cycle_ = std::max(check_free_cycle_, ready_cycle) + 1;
  }
  return true;
}

/// Returns the cycles that the block takes.
Cycle ResolveUnit::count_groups(const Block& block) {
  if (block.first_of_job) group_clocks_ = {block.slot->job, config_};
  const Cycle groups =
      Cycle{divide_up(block.columns.x.size(), config_.pixels_per_clock)} * block.columns.y.size();
  stats_.lane_cycles += groups;
  stats_.cache_cycles += groups * group_clocks_.cache;
  stats_.mean_cycles += groups * group_clocks_.mean;
  stats_.filter_cycles += groups * group_clocks_.filter;
  stats_.resolve_unit_cycles += groups * group_clocks_.resolve_unit();
  stats_.scale_unit_cycles += groups * group_clocks_.scale_unit();
  stats_.samples += block.columns.area();
  return groups * group_clocks_.pipeline();
}

void ResolveUnit::resolve_texels(const Block& block) {
  const job::Job& job = block.slot->job;
  if (block.first_of_job) ports_.datapath->start_job(job);
  if (!job.has_source()) return;

  const surface::LineGrid& grid = block.slot->source_lines;
  const surface::Box extent = grid.shape().extent(block.lines);
  const std::size_t width_bytes = grid.width_bytes();
  const std::size_t pitch_bytes = width_bytes * block.lines.x.size();
  untiled_.resize(std::max(untiled_.size(), pitch_bytes * extent.y.size() + datapath::kRowSlackBytes));

  std::size_t entry = 0;
  std::uint8_t* row_start = untiled_.data();
  for (std::int32_t line_y = block.lines.y.begin; line_y < block.lines.y.end; ++line_y) {
    const surface::LineGrid::Row row = grid.row(line_y);
    for (std::size_t offset = 0; offset < pitch_bytes; offset += width_bytes) {
      grid.untile(ports_.cache.entry_line(entry++), row, row_start + offset, pitch_bytes);
    }
    row_start += pitch_bytes * grid.shape().height();
  }

  const std::size_t first_column = (block.footprint_px.x.begin << job.source.samples_log2) - extent.x.begin;
  const std::size_t first_row = block.footprint_px.y.begin - extent.y.begin;
  const std::size_t first_byte = first_row * pitch_bytes + first_column * job.source.layout.sample_bytes();
  ports_.datapath->resolve(block.footprint_px, {untiled_.data() + first_byte, pitch_bytes});
}

}  // namespace blitsim::engine
