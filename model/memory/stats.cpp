#include "model/memory/stats.h"

namespace blitsim::memory {

ChannelStats& ChannelStats::operator+=(const ChannelStats& other) {
  bursts[0] += other.bursts[0];
  bursts[1] += other.bursts[1];
  row_hits += other.row_hits;
  activates += other.activates;
  refreshed_banks += other.refreshed_banks;
  read_latency_cycles += other.read_latency_cycles;
  open_rank_cycles += other.open_rank_cycles;
  return *this;
}

std::uint64_t Stats::all_bytes() const {
  std::uint64_t bytes = engine.bytes[0] + engine.bytes[1];
  for (const ClientStats& client : others) bytes += client.bytes[0] + client.bytes[1];
  return bytes;
}

ChannelStats Stats::total() const {
  ChannelStats sum;
  for (const ChannelStats& channel : channels) sum += channel;
  return sum;
}

}  // namespace blitsim::memory
