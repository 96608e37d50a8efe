#include "model/engine/engine.h"

#include <bit>
#include <stdexcept>

#include "model/engine/encode_unit.h"
#include "model/engine/latencies.h"
#include "model/engine/read_unit.h"
#include "model/engine/register_file.h"
#include "model/engine/resolve_unit.h"
#include "model/engine/scale_unit.h"
#include "model/engine/tile_walker.h"
#include "model/engine/write_unit.h"

namespace blitsim::engine {

namespace {

/// Throws unless the units can be built from `config`. A hardware file's keys have narrower ranges.
void check_config(const Config& config) {
  const auto require = [](bool holds, const std::string& field, auto value, const std::string& rule) {
    if (holds) return;
    throw std::invalid_argument("blitsim::engine::Config::" + field + " is " + std::to_string(value) +
                                ", but must be " + rule);
  };
  const auto count = [&](const char* field, unsigned value, unsigned least = 1, unsigned most = 65536) {
    require(value >= least && value <= most, field, value,
            "from " + std::to_string(least) + " to " + std::to_string(most));
  };
  const auto power_of_two = [&](const char* field, unsigned value, unsigned least, unsigned most) {
    count(field, value, least, most);
    require(std::has_single_bit(value), field, value, "a power of two");
  };
  require(config.clock_mhz >= 1 && config.clock_mhz <= 20000, "clock_mhz", config.clock_mhz,
          "from 1 to 20000");
  count("pixels_per_clock", config.pixels_per_clock);
  count("lane_bytes_per_clock", config.lane_bytes_per_clock);
  count("resolve_samples_per_clock", config.resolve_samples_per_clock);
  count("filter_taps_per_clock", config.filter_taps_per_clock);
  count("convolution_multipliers", config.convolution_multipliers);
  count("convolution_line_px", config.convolution_line_px, job::kMaxKernelPx + 1);
  count("max_kernel_px", config.max_kernel_px, 1, job::kMaxKernelPx);
  power_of_two("bus_bytes", config.bus_bytes, 1, 4096);
  power_of_two("line_bytes", config.line_bytes, 32, 4096);
  power_of_two("tile_bytes", config.tile_bytes, config.line_bytes, 65536);
  count("source_cache_kib", config.source_cache_kib, kMinCacheLines * config.line_bytes / 1024);
  count("max_outstanding_reads", config.max_outstanding_reads);
  count("max_outstanding_writes", config.max_outstanding_writes);
  count("write_buffers", config.write_buffers);
  count("block_queue", config.block_queue);
  count("job_slots", config.job_slots);
  count("state_cache_lines", config.state_cache_lines);
  count("encode_queue", config.encode_queue);
  power_of_two("compression_granule_bytes", config.compression_granule_bytes, 1, 4096);
  count("codec_bytes_per_clock", config.codec_bytes_per_clock);
  require(config.timing_only_compression_ratio >= 1, "timing_only_compression_ratio",
          config.timing_only_compression_ratio, "1 or more");
}

/// Checks before the module exists, so that a refusal leaves nothing in SystemC's hierarchy.
const sc_core::sc_module_name& name_if_valid(const sc_core::sc_module_name& name, const Config& config) {
  check_config(config);
  return name;
}

}  // namespace

struct Engine::Units {
  Units(const Config& engine_config, const SimulationOptions& options)
      : config(engine_config),
        datapath(options.move_pixels ? std::make_unique<datapath::Datapath>() : nullptr),
        port("port", clock, {std::max(config.line_bytes, codec::kStateLineBytes), options.run_ahead}) {}

  std::unique_ptr<DecodeUnit> make_decoder(const char* name, Occupancy& occupancy) {
    if (!config.keeps_state()) return nullptr;
    return std::make_unique<DecodeUnit>(name, config, datapath != nullptr, jobs, link, occupancy);
  }
  std::unique_ptr<Unit> make_write_unit() {
    if (!config.keeps_state()) return std::make_unique<WriteUnit>("write_unit", config, tiles, write_port);
    return std::make_unique<EncodeUnit>("write_unit", config, datapath != nullptr,
                                        EncodeUnit::Ports{tiles, *merge_decoder, write_port},
                                        stats.codec.encoder);
  }

  void retire(const JobReport& report) {
    register_file.note_retired(report);
    if (retire_handler) retire_handler(report);
  }

  Config config;
  Clock clock{config.clock_mhz};
  Statistics stats;
  std::function<void(const JobReport&)> retire_handler;
  std::unique_ptr<datapath::Datapath> datapath;

  BusPort port;
  Link link{port, config.bus_bytes, stats.link};
  JobRing ring;
  JobTable jobs{"job_table", clock, config.job_slots, [this](const JobReport& report) { retire(report); }};
  SourceCache cache{config};

  TimedQueue<Block> walked{latency::kFootprint + 1};
  TimedQueue<Block> looked_up{config.block_queue, &stats.read.block_queue};
  TimedQueue<BlockInFlight> resolved{1};
  TimedQueue<Tile> tiles{config.write_buffers, &stats.pipeline.tile_buffers};

  JobFetcher fetcher{"job_fetch", clock, ring, jobs, link};
  TileWalker walker{"tile_walker", config, jobs, walked, stats.walker};
  std::unique_ptr<DecodeUnit> decoder = make_decoder("decode_unit", stats.codec.decoder);
  std::unique_ptr<DecodeUnit> merge_decoder = make_decoder("merge_decode_unit", stats.codec.merge_decoder);
  ReadUnit read{"read_unit", config, {walked, looked_up, cache, jobs, link, decoder.get()}, stats.read};
  ResolveUnit resolve{
      "resolve_unit", config, {looked_up, resolved, tiles, cache, datapath.get()}, stats.pipeline};
  ConvolveUnit convolve{config, stats.convolve};
  ScaleUnit scale{"scale_unit", config.write_buffers, {resolved, tiles, convolve, datapath.get()}};
  WritePort write_port{config, jobs, link, stats.write};
  std::unique_ptr<Unit> write = make_write_unit();
  RegisterFile register_file{"register_file", clock, ring, fetcher, stats};
};

Engine::Engine(const sc_core::sc_module_name& name, const Config& config, const SimulationOptions& options)
    : sc_module(name_if_valid(name, config)), units_(std::make_unique<Units>(config, options)) {
  units_->port.socket.bind(memory);
  registers.bind(units_->register_file.socket);
  units_->register_file.interrupt.bind(interrupt);
}

Engine::~Engine() = default;

void Engine::on_retire(std::function<void(const JobReport&)> handler) {
  units_->retire_handler = std::move(handler);
}

const Statistics& Engine::statistics() const { return units_->stats; }

Statistics& Engine::statistics() { return units_->stats; }

std::string Engine::describe_stalls() const {
  const Units& units = *units_;
  std::string text;
  for (const Unit* unit : std::initializer_list<const Unit*>{
           &units.fetcher, &units.walker, &units.read, units.decoder.get(), &units.resolve, &units.scale,
           units.merge_decoder.get(), units.write.get(), &units.jobs}) {
    if (unit != nullptr)
      text += std::string{"  "} + unit->basename() + " waits for " + unit->waiting_for() + "\n";
  }
  return text + "  memory has not answered " + std::to_string(units.port.bursts_in_flight()) + " bursts";
}

}  // namespace blitsim::engine
