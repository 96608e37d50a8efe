#include "model/memory/stats.h"

namespace blitsim::memory {

ChannelStats& ChannelStats::operator+=(const ChannelStats& other) {
  bursts[kRead] += other.bursts[kRead];
  bursts[kWrite] += other.bursts[kWrite];
  row_hits += other.row_hits;
  activates += other.activates;
  refreshed_banks += other.refreshed_banks;
  read_latency_cycles += other.read_latency_cycles;
  open_rank_cycles += other.open_rank_cycles;
  return *this;
}

std::uint64_t Stats::all_bytes() const {
  std::uint64_t bytes = engine.bytes[kRead] + engine.bytes[kWrite];
  for (const ClientStats& client : others) bytes += client.bytes[kRead] + client.bytes[kWrite];
  return bytes;
}

ChannelStats Stats::total() const {
  ChannelStats sum;
  for (const ChannelStats& channel : channels) sum += channel;
  return sum;
}

}  // namespace blitsim::memory
