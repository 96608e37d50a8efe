#include "model/platform/machine.h"

#include <tlm_utils/simple_initiator_socket.h>
#include <bit>
#include <optional>
#include <stdexcept>

#include "model/engine/engine.h"
#include "model/engine/registers.h"
#include "model/memory/memory_system.h"
#include "model/platform/write_tap.h"

namespace blitsim::platform {

class Machine::Top : public sc_core::sc_module {
 public:
  Top(const sc_core::sc_module_name& name, const hardware::Description& hardware, const Options& options,
      memory::BackingStore& store, Hooks hooks)
      : sc_module(name),
        engine("engine", hardware.engine, {options.move_pixels, options.run_ahead}),
        memory("memory", hardware.memory, hardware.interconnect, store),
        store_(store),
        hooks_(std::move(hooks)),
        slice_(kSliceCycles / hardware.engine.clock_mhz, sc_core::SC_US) {
    if (!options.move_pixels) memory.move_data_only_below(kRingBytes);
    if (options.on_burst) memory.record(options.on_burst);
    if (hooks_.on_write) {
      tap_.emplace("tap", hooks_.on_write);
      engine.memory.bind(tap_->in);
      tap_->out.bind(memory.socket);
    } else {
      engine.memory.bind(memory.socket);
    }
    registers_.bind(engine.registers);
    engine.interrupt.bind(interrupt_);
    engine.on_retire([this](const engine::JobReport& report) {
      hooks_.on_retire(report);
      if (++retired_ == awaited_) sc_core::sc_pause();
    });
  }

  void submit(const job::Job& job) {
    constexpr std::uint64_t kRingJobs = 1U << kRingLog2;
    // Half a ring is more than the engine's job slots, so it never sees the driver wait.
    if (submitted_ - retired_ == kRingJobs) run_until_retired(submitted_ - kRingJobs / 2);
    store_.write(submitted_++ % kRingJobs * job::kJobBytes, job::encode(job));
  }

  void drain() { run_until_retired(submitted_); }

  void write_register(std::uint32_t offset, std::uint32_t value) {
    auto bytes = std::bit_cast<std::array<unsigned char, sizeof value>>(value);
    tlm::tlm_generic_payload payload;
    payload.set_write();
    payload.set_address(offset);
    payload.set_data_ptr(bytes.data());
    payload.set_data_length(bytes.size());
    payload.set_streaming_width(bytes.size());
    sc_core::sc_time delay;
    registers_->b_transport(payload, delay);
  }

  engine::Engine engine;
  memory::MemorySystem memory;

 private:
  static constexpr double kSliceCycles = 100'000;

  void run_until_retired(std::uint64_t jobs) {
    if (retired_ >= jobs) return;
    awaited_ = jobs;
    write_register(engine::registers::kSubmitted, static_cast<std::uint32_t>(submitted_));
    while (retired_ < awaited_) {
      if (!sc_core::sc_pending_activity()) {
        throw std::runtime_error("the simulated hardware is deadlocked:\n" + engine.describe_stalls());
      }
      sc_core::sc_start(std::max(slice_, sc_core::sc_time_to_pending_activity()),
                        sc_core::SC_EXIT_ON_STARVATION);
      hooks_.on_pause();
    }
  }

  memory::BackingStore& store_;
  Hooks hooks_;
  sc_core::sc_time slice_;
  std::optional<WriteTap> tap_;
  tlm_utils::simple_initiator_socket<Top> registers_{"registers"};
  sc_core::sc_signal<bool> interrupt_{"interrupt"};
  std::uint64_t submitted_ = 0;
  std::uint64_t retired_ = 0;
  std::uint64_t awaited_ = 0;
};

Machine::Machine(const hardware::Description& hardware, const Options& options, memory::BackingStore& store,
                 Hooks hooks)
    : top_(std::make_unique<Top>("machine", hardware, options, store, std::move(hooks))) {
  sc_core::sc_start(sc_core::SC_ZERO_TIME);
  top_->write_register(engine::registers::kRingLog2, kRingLog2);
}

Machine::~Machine() = default;

void Machine::submit(const job::Job& job) { top_->submit(job); }

void Machine::drain() { top_->drain(); }

const engine::Statistics& Machine::engine_stats() const { return top_->engine.statistics(); }

memory::Stats Machine::memory_stats() const { return top_->memory.stats(); }

}  // namespace blitsim::platform
