#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "model/platform/results.h"

namespace blitsim::report {

/// The sum of some operations.
struct Cost {
  std::uint64_t calls = 0;
  std::uint64_t cycles = 0;
  std::uint64_t pixels = 0;
  std::uint64_t read_bytes = 0;
  std::uint64_t write_bytes = 0;

  Cost& add(const platform::OperationResult& operation) {
    ++calls;
    cycles += operation.cycles;
    pixels += operation.pixels;
    read_bytes += operation.read_bytes;
    write_bytes += operation.write_bytes;
    return *this;
  }
};

/// The operations' costs, summed for each value of one of their members.
template <typename Key>
[[nodiscard]] std::map<Key, Cost> costs_by(Key platform::OperationResult::*key,
                                           const platform::Results& results) {
  std::map<Key, Cost> costs;
  for (const platform::OperationResult& operation : results.operations) costs[operation.*key].add(operation);
  return costs;
}

}  // namespace blitsim::report
