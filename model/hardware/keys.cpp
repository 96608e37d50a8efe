#include "model/hardware/keys.h"

#include "model/hardware/section.h"
#include "model/job/transfer.h"
#include "reference/gl/format.h"

namespace blitsim::hardware {
namespace {

using enum Type;
using Table = std::vector<Key>;

constexpr Range kPriority{0, memory::kHighestPriority};

input::Names format_names() {
  input::Names names;
  for (const gl::Format& format : gl::renderable_formats()) names.push_back(format.name);
  return names;
}

void add_engine(Table& table) {
  using E = engine::Config;
  Section s(table, "engine.", [](auto& hardware) { return &hardware.engine; });
  s.number("clock_mhz", &E::clock_mhz, Real, {1, 20000}, "MHz", "The clock of the engine and its link");
  s.number("pixels_per_clock", &E::pixels_per_clock, Count, {1, 256}, "lanes",
           "Each lane makes one destination sample at a time");
  s.number("lane_bytes_per_clock", &E::lane_bytes_per_clock, Count, {1, 256}, "bytes",
           "What a lane reads from the source cache");
  s.number("resolve_samples_per_clock", &E::resolve_samples_per_clock, Count, {1, 16}, "samples",
           "What a lane adds up in a resolve");
  s.number("filter_taps_per_clock", &E::filter_taps_per_clock, Count, {1, 4}, "taps",
           "What a lane weighs for GL_LINEAR");
  s.number("convolution_multipliers", &E::convolution_multipliers, Count, {1, 65536}, "products",
           "What the convolution unit computes in a clock");
  s.number("convolution_line_px", &E::convolution_line_px, Count, {32, 32768}, "pixels",
           "The width of its line buffers");
  s.number("max_kernel_px", &E::max_kernel_px, Count, {3, job::kMaxKernelPx}, "pixels",
           "The width and height of the largest convolution filter");
  s.number("line_bytes", &E::line_bytes, PowerOfTwo, {32, 4096}, "bytes",
           "A cache line, and the longest burst of pixels");
  s.number("source_cache_kib", &E::source_cache_kib, Count, {1, 65536}, "KiB",
           "Half covers latency; half keeps lines for reuse");
  s.number("max_outstanding_reads", &E::max_outstanding_reads, Count, {1, 8192}, "lines", "Reads in flight");
  s.number("max_outstanding_writes", &E::max_outstanding_writes, Count, {1, 8192}, "lines",
           "Writes in flight");
  s.number("tile_bytes", &E::tile_bytes, PowerOfTwo, {32, 65536}, "bytes", "One write-combining buffer");
  s.number("write_buffers", &E::write_buffers, Count, {1, 1024}, "tiles", "Write-combining buffers");
  s.number("block_queue", &E::block_queue, Count, {1, 8192}, "blocks",
           "Between the read unit and the resolve unit");
  s.number("job_slots", &E::job_slots, Count, {1, 256}, "jobs", "Between fetch and retirement");
  Section gl(table, "engine.", [](auto& hardware) { return &hardware; });
  gl.choice("default_tiling", &Description::default_tiling, surface::tiling_names(),
            "The layout of a surface that names none");
  gl.subset("unsupported_formats", &Description::unsupported_formats, format_names(),
            "A framebuffer with one of these is GL_FRAMEBUFFER_UNSUPPORTED");
  gl.boolean("separate_depth_stencil", &Description::separate_depth_stencil,
             "Depth and stencil may be two images");
  s.boolean("tile_state", &E::tile_state, "Fast clears and invalidation of whole lines");
  s.boolean("compression", &E::compression, "Lossless compression of each line of a tiled surface");
  s.number("state_cache_lines", &E::state_cache_lines, Count, {1, 1024}, "lines",
           "Of 64 bytes, in each of the three caches of state");
  s.number("encode_queue", &E::encode_queue, Count, {1, 8192}, "lines",
           "Between the tile buffers and the link, with tile state or compression");
  s.number("compression_granule_bytes", &E::compression_granule_bytes, PowerOfTwo, {4, 4096}, "bytes",
           "A compressed line takes a multiple of this");
  s.number("codec_bytes_per_clock", &E::codec_bytes_per_clock, Count, {1, 4096}, "bytes",
           "Of plain pixels, in each direction");
  s.number("codec_latency_cycles", &E::codec_latency_cycles, Count, {0, 10000}, "clocks",
           "Of the codec, in each direction");
  s.number("timing_only_compression_ratio", &E::timing_only_compression_ratio, Real, {1, 1024}, "to 1",
           "Stands in for the codec under --timing-only");
}

void add_interconnect(Table& table) {
  using I = memory::InterconnectConfig;
  Section s(table, "interconnect.", [](auto& hardware) { return &hardware.interconnect; });
  s.number("latency_ns", &I::latency_ns, Real, {0, 1e6}, "ns", "There and back");
  s.number("engine_priority", &I::engine_priority, Count, kPriority, "", "Higher goes first");
  Section(table, "interconnect.", [](auto& hardware) { return &hardware.engine; })
      .number("width_bytes", &engine::Config::bus_bytes, PowerOfTwo, {1, 4096}, "bytes",
              "What the link moves in an engine clock, each way");
}

void add_display(Table& table) {
  using D = memory::DisplayConfig;
  Section s(table, "interconnect.display.", [](auto& hardware) { return &hardware.interconnect.display; });
  s.boolean("enabled", &D::enabled, "A display scans a frame out of memory all the time");
  s.number("width_px", &D::width_px, Count, {1, 16384}, "pixels", "Of the frame");
  s.number("height_px", &D::height_px, Count, {1, 16384}, "pixels", "Of the frame");
  s.number("bytes_per_pixel", &D::bytes_per_pixel, Count, {1, 16}, "bytes", "Of the frame");
  s.number("refresh_hz", &D::refresh_hz, Real, {1, 1000}, "Hz", "Frames in a second");
  s.number("buffer_kib", &D::buffer_kib, Count, {1, 4096}, "KiB",
           "What it can show while memory keeps it waiting");
  s.number("priority", &D::priority, Count, kPriority, "", "Higher goes first");
}

void add_clients(Table& table) {
  using B = memory::BackgroundConfig;
  for (std::size_t index = 0; index < memory::InterconnectConfig{}.clients.size(); ++index) {
    const std::string prefix = std::string{kClientsSection} + std::to_string(index + 1) + ".";
    Section s(table, prefix, [index](auto& hardware) { return &hardware.interconnect.clients[index]; });
    s.text("name", &B::name, "For the results");
    s.number("gigabytes_per_second", &B::gigabytes_per_second, Real, {0, 10000}, "GB/s",
             "What it asks for; 0 switches it off");
    s.number("write_share", &B::write_share, Real, {0, 1}, "share", "Of its bytes");
    s.number("locality_bytes", &B::locality_bytes, PowerOfTwo, {256, 1 << 22}, "bytes",
             "A run of consecutive addresses");
    s.number("max_outstanding", &B::max_outstanding, Count, {1, 4096}, "requests",
             "In flight, of 256 bytes each");
    s.number("priority", &B::priority, Count, kPriority, "", "Higher goes first");
  }
}

void add_memory(Table& table) {
  using M = memory::Config;
  Section s(table, "memory.", [](auto& hardware) { return &hardware.memory; });
  s.text("standard", &M::standard, "A label; the timings make the device");
  s.number("clock_mhz", &M::clock_mhz, Real, {10, 20000}, "MHz", "The command clock");
  s.number("channels", &M::channels, Count, {1, memory::kMaxChannels}, "", "Each has its own controller");
  s.number("ranks", &M::ranks, PowerOfTwo, {1, 16}, "", "In a channel");
  s.number("bank_groups", &M::bank_groups, PowerOfTwo, {1, 16}, "", "In a rank");
  s.number("banks_per_group", &M::banks_per_group, PowerOfTwo, {1, 64}, "", "In a bank group");
  s.number("rows", &M::rows, PowerOfTwo, {1, 1 << 24}, "", "In a bank");
  s.number("row_bytes", &M::row_bytes, PowerOfTwo, {64, 65536}, "bytes", "One row, across the rank");
  s.number("burst_bytes", &M::burst_bytes, PowerOfTwo, {8, 1024}, "bytes", "What one command moves");
  s.number("burst_cycles", &M::burst_cycles, Count, {1, 256}, "clocks",
           "How long a burst holds the data bus");
  s.choice("address_mapping", &M::address_mapping, {"row", "rank", "bank", "column", "bank_group", "channel"},
           "The fields of an address, most significant first");
  s.number("channel_interleave_bytes", &M::channel_interleave_bytes, PowerOfTwo, {0, 1 << 30}, "bytes",
           "At least this much stays in one channel; 0 leaves it to the mapping");
  s.boolean("xor_hashing", &M::xor_hashing, "Folds higher address bits into the channel and the bank");
  s.boolean("ideal", &M::ideal, "No banks and no refresh: peak bandwidth at a fixed latency");
  s.number("ideal_latency_ns", &M::ideal_latency_ns, Real, {0, 1e6}, "ns", "Of the ideal memory");
  s.number("ideal_gigabytes_per_second", &M::ideal_gigabytes_per_second, Real, {0, 1e6}, "GB/s",
           "Of the ideal memory; 0 keeps the peak of the channels");
}

void add_timing(Table& table) {
  using T = memory::Timing;
  constexpr Range kUsual{1, memory::kMaxTimingCycles};
  constexpr Range kOrNone{0, kUsual.max};
  Section s(table, "memory.timing.", [](auto& hardware) { return &hardware.memory.timing; });
  s.number("CL", &T::CL, Duration, kUsual, "clocks", "Read to data");
  s.number("CWL", &T::CWL, Duration, kUsual, "clocks", "Write to data");
  s.number("tRCD", &T::tRCD, Duration, kUsual, "clocks", "Activate to read");
  s.number("tRCD_WR", &T::tRCD_WR, Duration, kUsual, "clocks", "Activate to write");
  s.number("tRP", &T::tRP, Duration, kUsual, "clocks", "Precharge to activate");
  s.number("tRAS", &T::tRAS, Duration, kUsual, "clocks", "Activate to precharge");
  s.number("tRC", &T::tRC, Duration, kUsual, "clocks", "Activate to activate, in a bank");
  s.number("tRTP", &T::tRTP, Duration, kUsual, "clocks", "Read to precharge");
  s.number("tWR", &T::tWR, Duration, kUsual, "clocks", "End of write data to precharge");
  s.number("tCCD_S", &T::tCCD_S, Count, kUsual, "clocks", "Burst to burst, between bank groups");
  s.number("tCCD_L", &T::tCCD_L, Duration, kUsual, "clocks", "Burst to burst, in a bank group");
  s.number("tRRD_S", &T::tRRD_S, Duration, kUsual, "clocks", "Activate to activate, between bank groups");
  s.number("tRRD_L", &T::tRRD_L, Duration, kUsual, "clocks", "Activate to activate, in a bank group");
  s.number("tFAW", &T::tFAW, Duration, kOrNone, "clocks", "The window that holds at most four activates");
  s.number("tWTR_S", &T::tWTR_S, Duration, kUsual, "clocks",
           "End of write data to read, between bank groups");
  s.number("tWTR_L", &T::tWTR_L, Duration, kUsual, "clocks", "End of write data to read, in a bank group");
  s.number("tRTW", &T::tRTW, Count, kUsual, "clocks", "Read to write");
  s.number("tRFC", &T::tRFC, Duration, kUsual, "clocks", "A refresh of all banks");
  s.number("tREFI", &T::tREFI, Duration, kUsual, "clocks", "From one refresh to the next");
  s.number("tRFC_PB", &T::tRFC_PB, Duration, kOrNone, "clocks", "A refresh of one bank; 0 is half of tRFC");
  s.number("tRTRS", &T::tRTRS, Count, kOrNone, "clocks", "The gap on the data bus between two ranks");
  s.number("tCCD_MW", &T::tCCD_MW, Count, kOrNone, "clocks",
           "Write to masked write, in a bank; 0 if masks cost nothing");
}

void add_controller(Table& table) {
  using C = memory::ControllerConfig;
  constexpr Range kQueue{1, memory::kMaxQueueBursts};
  Section s(table, "memory.controller.", [](auto& hardware) { return &hardware.memory.controller; });
  s.choice("scheduler", &C::scheduler, {"fr-fcfs", "fcfs"}, "Row hits first, or in order of arrival");
  s.choice("page_policy", &C::page_policy, {"open", "closed"}, "Whether a row stays open after use");
  s.choice("refresh", &C::refresh, {"all-bank", "per-bank"}, "What one refresh command covers");
  s.number("read_queue", &C::read_queue, Count, kQueue, "bursts", "In each channel");
  s.number("write_queue", &C::write_queue, Count, kQueue, "bursts", "In each channel");
  s.number("write_high_watermark", &C::write_high_watermark, Count, kQueue, "bursts",
           "Writes take over when this many wait");
  s.number("write_low_watermark", &C::write_low_watermark, Count, {0, kQueue.max - 1}, "bursts",
           "Reads return when writes are down to this");
  s.boolean("write_masks", &C::write_masks, "Without them, a partly written burst is read first");
}

void add_power(Table& table) {
  using P = memory::Power;
  constexpr Range kCurrent{0, 100000};
  Section s(table, kPowerSection,
            [](auto& hardware) { return hardware.memory.power ? &*hardware.memory.power : nullptr; });
  s.number("devices_per_rank", &P::devices_per_rank, Count, {1, 256}, "chips",
           "The currents are for one chip");
  s.number("vdd_volts", &P::vdd_volts, Real, {0.1, 10}, "V", "The supply");
  s.number("idd0_ma", &P::idd0_ma, Real, kCurrent, "mA", "Activating and precharging one bank");
  s.number("idd2n_ma", &P::idd2n_ma, Real, kCurrent, "mA", "Standing by with all banks closed");
  s.number("idd3n_ma", &P::idd3n_ma, Real, kCurrent, "mA", "Standing by with a bank open");
  s.number("idd4r_ma", &P::idd4r_ma, Real, kCurrent, "mA", "Reading");
  s.number("idd4w_ma", &P::idd4w_ma, Real, kCurrent, "mA", "Writing");
  s.number("idd5_ma", &P::idd5_ma, Real, kCurrent, "mA", "Refreshing");
}

Table make_table() {
  Table table;
  for (const auto add : {add_engine, add_interconnect, add_display, add_clients, add_memory, add_timing,
                         add_controller, add_power})
    add(table);
  return table;
}

}  // namespace

const std::vector<Key>& keys() {
  static const Table table = make_table();
  return table;
}

const Key* find_key(std::string_view name) {
  const auto found = std::ranges::find(keys(), name, &Key::name);
  return found == keys().end() ? nullptr : &*found;
}

}  // namespace blitsim::hardware
