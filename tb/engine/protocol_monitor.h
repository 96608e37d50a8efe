#pragma once

#include <map>
#include <string>
#include <systemc>
#include <tlm>
#include <vector>

namespace blitsim::test {

/// Passes transactions through, and notes each breach of the TLM-2.0 base protocol by either side.
class ProtocolMonitor : public sc_core::sc_module,
                        public tlm::tlm_fw_transport_if<>,
                        public tlm::tlm_bw_transport_if<> {
 public:
  using Payload = tlm::tlm_generic_payload;

  explicit ProtocolMonitor(const sc_core::sc_module_name& name) : sc_module(name) {
    from_initiator.bind(*this);
    to_target.bind(*this);
  }

  /// Checks one phase, as of `delay` from now.
  void observe(const Payload& payload, tlm::tlm_phase phase, const sc_core::sc_time& delay) {
    if (phase == tlm::BEGIN_REQ) {
      require(request_ == nullptr, "request exclusion");
      require(payload.get_response_status() == tlm::TLM_INCOMPLETE_RESPONSE, "initial status");
      require(open_.try_emplace(&payload, Open{attributes_of(payload)}).second, "payload reused");
      request_ = &payload;
    } else if (!require(open_.contains(&payload), "phase order")) {
      return;
    }
    Open& open = check(payload, delay);
    if (phase == tlm::END_REQ) require(open.phase == tlm::BEGIN_REQ, "phase order");
    if (phase == tlm::BEGIN_RESP) {
      require(open.phase != tlm::BEGIN_RESP, "phase order");
      require(response_ == nullptr, "response exclusion");
      response_ = &payload;
    }
    if (phase != tlm::BEGIN_REQ && request_ == &payload) request_ = nullptr;
    if (phase == tlm::END_RESP) {
      require(open.phase == tlm::BEGIN_RESP, "phase order");
      return close(payload);
    }
    open.phase = phase;
  }

  [[nodiscard]] std::size_t open_transactions() const { return open_.size(); }

  tlm::tlm_target_socket<> from_initiator{"from_initiator"};
  tlm::tlm_initiator_socket<> to_target{"to_target"};
  std::string violations;  ///< A line each.

 private:
  /// What nobody may change while a transaction is open.
  struct Attributes {
    tlm::tlm_command command;
    std::uint64_t address;
    const unsigned char* data;
    unsigned length_bytes;
    unsigned streaming_width;
    std::vector<unsigned char> byte_enables;
    std::vector<unsigned char> write_data;

    bool operator==(const Attributes&) const = default;
  };
  struct Open {
    Attributes attributes;
    tlm::tlm_phase phase = tlm::BEGIN_REQ;
    sc_core::sc_time time;
  };

  static Attributes attributes_of(const Payload& payload) {
    const unsigned char* data = payload.get_data_ptr();
    const unsigned char* enables = payload.get_byte_enable_ptr();
    return {payload.get_command(),
            payload.get_address(),
            data,
            payload.get_data_length(),
            payload.get_streaming_width(),
            {enables, enables + payload.get_byte_enable_length()},
            {data, data + (payload.is_write() ? payload.get_data_length() : 0)}};
  }

  bool require(bool holds, const char* rule) {
    if (!holds) violations += std::string{rule} + " at " + sc_core::sc_time_stamp().to_string() + "\n";
    return holds;
  }

  Open& check(const Payload& payload, const sc_core::sc_time& delay) {
    Open& open = open_.at(&payload);
    require(payload.has_mm() && payload.get_ref_count() > 0, "reference count");
    require(open.attributes == attributes_of(payload), "attributes changed");
    require(sc_core::sc_time_stamp() + delay >= open.time, "time ran backwards");
    open.time = sc_core::sc_time_stamp() + delay;
    return open;
  }

  void close(const Payload& payload) {
    require(payload.get_response_status() != tlm::TLM_INCOMPLETE_RESPONSE, "no status");
    if (request_ == &payload) request_ = nullptr;
    if (response_ == &payload) response_ = nullptr;
    open_.erase(&payload);
  }

  tlm::tlm_sync_enum nb_transport_fw(Payload& payload, tlm::tlm_phase& phase,
                                     sc_core::sc_time& delay) override {
    require(phase == tlm::BEGIN_REQ || phase == tlm::END_RESP, "phase order");
    observe(payload, phase, delay);
    const tlm::tlm_sync_enum status = to_target->nb_transport_fw(payload, phase, delay);
    if (status == tlm::TLM_UPDATED) observe(payload, phase, delay);
    if (status == tlm::TLM_COMPLETED && open_.contains(&payload)) {
      check(payload, delay);
      close(payload);
    }
    return status;
  }

  tlm::tlm_sync_enum nb_transport_bw(Payload& payload, tlm::tlm_phase& phase,
                                     sc_core::sc_time& delay) override {
    require(phase == tlm::END_REQ || phase == tlm::BEGIN_RESP, "phase order");
    observe(payload, phase, delay);
    // The initiator may drop its reference in the call, and must not reuse the payload under ours.
    payload.acquire();
    const tlm::tlm_sync_enum status = from_initiator->nb_transport_bw(payload, phase, delay);
    if (status != tlm::TLM_ACCEPTED) {
      observe(payload, status == tlm::TLM_COMPLETED ? tlm::tlm_phase{tlm::END_RESP} : phase, delay);
    }
    payload.release();
    return status;
  }

  void b_transport(Payload& payload, sc_core::sc_time& delay) override {
    const Attributes before = attributes_of(payload);
    const sc_core::sc_time start = sc_core::sc_time_stamp() + delay;
    to_target->b_transport(payload, delay);
    require(before == attributes_of(payload), "attributes changed");
    require(sc_core::sc_time_stamp() + delay >= start, "time ran backwards");
    require(payload.get_response_status() != tlm::TLM_INCOMPLETE_RESPONSE, "no status");
  }

  bool get_direct_mem_ptr(Payload& /*payload*/, tlm::tlm_dmi& /*dmi*/) override { return false; }
  unsigned transport_dbg(Payload& payload) override { return to_target->transport_dbg(payload); }
  void invalidate_direct_mem_ptr(sc_dt::uint64 /*first*/, sc_dt::uint64 /*last*/) override {}

  std::map<const Payload*, Open> open_;
  const Payload* request_ = nullptr;
  const Payload* response_ = nullptr;
};

}  // namespace blitsim::test
