#include "model/process/pool.h"

#include <poll.h>
#include <sched.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <vector>

#include "model/process/interrupt.h"

namespace blitsim::process {
namespace {

/// What a child is taken to need until one has ended.
constexpr std::uint64_t kAssumedChildBytes = std::uint64_t{1} << 30;
constexpr int kPollMilliseconds = 200;

unsigned usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

/// A container or a batch job may be allowed less than the machine has.
std::uint64_t control_group_limit_bytes() {
  std::uint64_t least = UINT64_MAX;
  const auto respect = [&](const std::string& file) {
    if (std::uint64_t bytes = 0; std::ifstream(file) >> bytes) least = std::min(least, bytes);
  };
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    for (std::filesystem::path group = line.substr(line.rfind(':') + 1);; group = group.parent_path()) {
      respect("/sys/fs/cgroup" + group.string() + "/memory.max");
      respect("/sys/fs/cgroup/memory" + group.string() + "/memory.limit_in_bytes");
      if (!group.has_relative_path()) break;
    }
  }
  return least;
}

std::uint64_t available_bytes() {
  const std::uint64_t limit = control_group_limit_bytes();
  std::ifstream table("/proc/meminfo");
  for (std::string word; table >> word;) {
    if (std::uint64_t kib = 0; word == "MemAvailable:" && table >> kib) return std::min(limit, kib * 1024);
  }
  return limit;
}

/// The items whose children have something to read.
std::vector<std::size_t> wait_for_any(const std::map<std::size_t, Child>& running) {
  std::vector<pollfd> watched;
  watched.reserve(running.size());
  for (const auto& [item, child] : running) watched.push_back({child.descriptor(), POLLIN, 0});
  poll(watched.data(), watched.size(), kPollMilliseconds);
  std::vector<std::size_t> ready;
  auto watch = watched.begin();
  for (const auto& [item, child] : running) {
    if ((watch++)->revents != 0) ready.push_back(item);
  }
  return ready;
}

}  // namespace

void run_in_pool(std::span<const std::size_t> items, unsigned jobs,
                 const std::function<Outcome(std::size_t)>& work,
                 const std::function<void(std::size_t, const Outcome&)>& done) {
  if (jobs == 0) jobs = usable_cores();
  const std::uint64_t room_bytes = available_bytes() / 5 * 4;
  std::uint64_t largest_bytes = 0;
  std::map<std::size_t, Child> running;
  for (auto next = items.begin(); next != items.end() || !running.empty();) {
    const std::uint64_t fitting = room_bytes / (largest_bytes > 0 ? largest_bytes : kAssumedChildBytes);
    for (; next != items.end() && running.size() < std::clamp<std::uint64_t>(fitting, 1, jobs); ++next)
      running.try_emplace(*next, [&] { return work(*next); });
    const std::vector<std::size_t> ready = wait_for_any(running);
    check_interrupt();
    for (const std::size_t item : ready) {
      Child& child = running.at(item);
      if (child.read_some()) continue;
      const Outcome outcome = child.finish();
      largest_bytes = std::max(largest_bytes, child.peak_bytes());
      running.erase(item);
      done(item, outcome);
    }
  }
}

}  // namespace blitsim::process
