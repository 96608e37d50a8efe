#include "model/memory/client.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <random>

namespace blitsim::memory {
namespace {

constexpr std::uint32_t kRequestBytes = 256;

/// Sends requests and counts them.
class Initiator : public Client {
 public:
  [[nodiscard]] ClientStats stats() const override { return stats_; }

 protected:
  Initiator(std::string name, unsigned priority, const Config& memory, const InterconnectConfig& interconnect)
      : stats_{.name = std::move(name)},
        cycles_per_second_(memory.clock_mhz * 1e6),
        one_way_cycles_(std::llround(interconnect.latency_ns * memory.clock_mhz / 2000)),
        priority_(priority) {}

  [[nodiscard]] bool arrives_before(double cycle, Cycle horizon) const {
    return std::ceil(cycle) + static_cast<double>(one_way_cycles_) < static_cast<double>(horizon);
  }
  void send(Backend& backend, std::uint64_t address, Direction direction, double cycle, std::uint64_t tag) {
    const Cycle arrival_cycle = static_cast<Cycle>(std::ceil(cycle)) + one_way_cycles_;
    backend.send({address, kRequestBytes, direction, priority_, arrival_cycle, 0, this, nullptr, tag}, {});
  }
  /// Returns the cycle in which the answer is back.
  double count(const Request& request) {
    const Cycle cycles = request.done_cycle - request.arrival_cycle + 2 * one_way_cycles_;
    stats_.count(request.direction, request.bytes, 1e9 * static_cast<double>(cycles) / cycles_per_second_);
    return static_cast<double>(request.done_cycle + one_way_cycles_);
  }
  [[nodiscard]] double cycles_per_request(double bytes_per_second) const {
    return kRequestBytes * cycles_per_second_ / bytes_per_second;
  }

  ClientStats stats_;

 private:
  double cycles_per_second_;
  Cycle one_way_cycles_;
  std::uint8_t priority_;
};

/// Asks at a steady rate, in runs of consecutive addresses at random places. When its window is full it falls
/// behind, and does not catch up.
class Background : public Initiator {
 public:
  Background(const BackgroundConfig& config, unsigned seed, const Config& memory,
             const InterconnectConfig& interconnect)
      : Initiator(config.name, config.priority, memory, interconnect),
        config_(config),
        capacity_bytes_(memory.capacity_bytes()),
        interval_cycles_(cycles_per_request(config.gigabytes_per_second * 1e9)),
        random_(seed),
        free_cycles_(config.max_outstanding) {}

  void send_until(Cycle horizon, Backend& backend) override {
    while (!free_cycles_.empty()) {
      const double cycle = std::max(due_cycle_, free_cycles_.front());
      if (!arrives_before(cycle, horizon)) return;
      free_cycles_.pop_front();
      if (address_ % config_.locality_bytes == 0) start_run();
      send(backend, address_, direction_, cycle, 0);
      address_ += kRequestBytes;
      due_cycle_ = cycle + interval_cycles_;
    }
  }
  void on_done(const Request& request) override {
    // Reads and writes end a different time after their commands, so they may be told out of order.
    const double cycle = count(request);
    free_cycles_.insert(std::ranges::upper_bound(free_cycles_, cycle), cycle);
  }

 private:
  void start_run() {
    address_ = random_() % (capacity_bytes_ / config_.locality_bytes) * config_.locality_bytes;
    owed_writes_ += config_.write_share;
    direction_ = owed_writes_ >= 1 ? kWrite : kRead;
    if (direction_ == kWrite) owed_writes_ -= 1;
  }

  BackgroundConfig config_;
  std::uint64_t capacity_bytes_;
  double interval_cycles_;
  std::mt19937_64 random_;
  std::deque<double> free_cycles_;  ///< One for each place in the window.
  double due_cycle_ = 0;
  std::uint64_t address_ = 0;
  Direction direction_ = kRead;
  double owed_writes_ = 0;
};

/// Reads a linear frame at the top of memory into a buffer, from which the screen takes a piece at a steady
/// rate. The buffer starts full, and a piece is asked for when the one whose place it takes has been shown.
class Display : public Initiator {
 public:
  Display(const DisplayConfig& config, const Config& memory, const InterconnectConfig& interconnect)
      : Initiator("display", config.priority, memory, interconnect),
        frame_pieces_(std::min(memory.capacity_bytes(), config.frame_bytes() + kRequestBytes - 1) /
                      kRequestBytes),
        frame_address_(memory.capacity_bytes() - frame_pieces_ * kRequestBytes),
        buffer_pieces_(config.buffer_kib * 1024 / kRequestBytes),
        piece_cycles_(cycles_per_request(static_cast<double>(config.frame_bytes()) * config.refresh_hz)),
        free_cycles_(buffer_pieces_) {
    stats_.has_deadline = true;
  }

  void send_until(Cycle horizon, Backend& backend) override {
    while (!free_cycles_.empty()) {
      const double cycle = std::max(static_cast<double>(next_piece_) * piece_cycles_, free_cycles_.front());
      if (!arrives_before(cycle, horizon)) return;
      // What is too late already is not worth fetching.
      const auto first_useful =
          static_cast<std::uint64_t>(std::max(0.0, cycle / piece_cycles_ - buffer_pieces_));
      if (first_useful > next_piece_) {
        stats_.late_bytes += (first_useful - next_piece_) * kRequestBytes;
        next_piece_ = first_useful;
      }
      free_cycles_.pop_front();
      send(backend, frame_address_ + next_piece_ % frame_pieces_ * kRequestBytes, kRead, cycle, next_piece_);
      ++next_piece_;
    }
  }

  void on_done(const Request& request) override {
    const double cycle = count(request);
    const bool late = cycle > static_cast<double>(request.tag + buffer_pieces_) * piece_cycles_;
    if (late) stats_.late_bytes += kRequestBytes;
    if (late && !was_late_) ++stats_.underruns;
    was_late_ = late;
    free_cycles_.push_back(cycle);
  }

 private:
  std::uint64_t frame_pieces_;
  std::uint64_t frame_address_;
  unsigned buffer_pieces_;
  double piece_cycles_;
  std::deque<double> free_cycles_;
  std::uint64_t next_piece_ = 0;
  bool was_late_ = false;
};

}  // namespace

std::vector<std::unique_ptr<Client>> make_clients(const Config& memory,
                                                  const InterconnectConfig& interconnect) {
  std::vector<std::unique_ptr<Client>> clients;
  if (interconnect.display.enabled) {
    clients.push_back(std::make_unique<Display>(interconnect.display, memory, interconnect));
  }
  for (unsigned index = 0; index < interconnect.clients.size(); ++index) {
    BackgroundConfig config = interconnect.clients[index];
    if (config.gigabytes_per_second == 0) continue;
    if (config.name.empty()) config.name = "client " + std::to_string(index + 1);
    clients.push_back(std::make_unique<Background>(config, index + 1, memory, interconnect));
  }
  return clients;
}

}  // namespace blitsim::memory
