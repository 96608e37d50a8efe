#pragma once

#include <gtest/gtest.h>
#include <tlm_utils/simple_initiator_socket.h>
#include <algorithm>
#include <vector>

#include "model/engine/engine.h"
#include "model/engine/registers.h"
#include "model/job/binary.h"
#include "tb/engine/protocol_monitor.h"

namespace blitsim::test {

/// Plain bytes behind a TLM-2.0 payload. The job ring lies at address 0.
class FlatMemory {
 public:
  FlatMemory() {
    for (std::size_t address = 0; address < bytes.size(); ++address) bytes[address] = address % 251;
  }

  void access(tlm::tlm_generic_payload& payload) {
    const std::uint64_t address = payload.get_address();
    if (address + payload.get_data_length() > bytes.size()) {
      return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }
    const unsigned char* enables = payload.get_byte_enable_ptr();
    for (unsigned byte = 0; byte < payload.get_data_length(); ++byte) {
      if (payload.is_read()) {
        payload.get_data_ptr()[byte] = bytes[address + byte];
      } else if (enables == nullptr || enables[byte] == TLM_BYTE_ENABLED) {
        bytes[address + byte] = payload.get_data_ptr()[byte];
      }
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  std::vector<std::uint8_t> bytes = std::vector<std::uint8_t>(1 << 20);
};

/// The memory manager of payloads that live on the stack.
struct NoPool : tlm::tlm_mm_interface {
  void free(tlm::tlm_generic_payload* /*payload*/) override {}
};

/// An engine at 1 GHz with a driver. The test binds `memory_monitor.to_target`.
class EngineBench : public sc_core::sc_module {
 public:
  explicit EngineBench(const sc_core::sc_module_name& name, engine::Config config = {})
      : sc_module(name), engine("engine", at_one_gigahertz(config)) {
    driver_.register_nb_transport_bw(this, &EngineBench::take_response);
    driver_.bind(register_monitor.from_initiator);
    register_monitor.to_target.bind(engine.registers);
    engine.memory.bind(memory_monitor.from_initiator);
    engine.interrupt.bind(interrupt);
    engine.on_retire([this](const engine::JobReport& report) { reports.push_back(report); });
  }
  ~EngineBench() override {
    EXPECT_EQ(memory_monitor.violations, "");
    EXPECT_EQ(register_monitor.violations, "");
  }

  tlm::tlm_response_status access(tlm::tlm_command command, std::uint32_t offset, std::uint32_t& value) {
    tlm::tlm_generic_payload payload{&no_pool_};
    payload.acquire();
    payload.set_command(command);
    payload.set_address(offset);
    payload.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
    payload.set_data_length(sizeof value);
    payload.set_streaming_width(sizeof value);
    sc_core::sc_time delay;
    if (blocking_driver) {
      driver_->b_transport(payload, delay);
    } else {
      tlm::tlm_phase phase = tlm::BEGIN_REQ;
      driver_->nb_transport_fw(payload, phase, delay);
      sc_core::sc_start();
    }
    return payload.get_response_status();
  }
  std::uint32_t read(std::uint32_t offset) {
    std::uint32_t value = 0;
    EXPECT_EQ(access(tlm::TLM_READ_COMMAND, offset, value), tlm::TLM_OK_RESPONSE);
    return value;
  }
  void write(std::uint32_t offset, std::uint32_t value) {
    EXPECT_EQ(access(tlm::TLM_WRITE_COMMAND, offset, value), tlm::TLM_OK_RESPONSE);
  }

  /// Submits the jobs, and simulates until nothing is left to do.
  void run(const std::vector<job::Job>& jobs) {
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    write(engine::registers::kRingLog2, 4);
    for (const job::Job& job : jobs) {
      std::ranges::copy(job::encode(job), &memory.bytes[submitted_++ % 16 * job::kJobBytes]);
    }
    write(engine::registers::kSubmitted, submitted_);
    sc_core::sc_start();
  }

  engine::Engine engine;
  FlatMemory memory;
  ProtocolMonitor memory_monitor{"memory_monitor"};
  ProtocolMonitor register_monitor{"register_monitor"};
  bool blocking_driver = true;
  sc_core::sc_signal<bool> interrupt{"interrupt"};
  std::vector<engine::JobReport> reports;

 private:
  static engine::Config at_one_gigahertz(engine::Config config) {
    config.clock_mhz = 1000;
    return config;
  }

  tlm::tlm_sync_enum take_response(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_phase& phase,
                                   sc_core::sc_time& /*delay*/) {
    return phase == tlm::BEGIN_RESP ? tlm::TLM_COMPLETED : tlm::TLM_ACCEPTED;
  }

  NoPool no_pool_;
  tlm_utils::simple_initiator_socket<EngineBench> driver_{"driver"};
  std::uint32_t submitted_ = 0;
};

}  // namespace blitsim::test
