#pragma once

#include <cstdint>

namespace blitsim::engine {

/// What tile state did to the traffic, beside an engine that has none.
struct Savings {
  // Bytes not moved.
  std::uint64_t clear_bytes = 0;
  std::uint64_t invalidation_bytes = 0;
  std::uint64_t compression_bytes = 0;

  // Bytes moved in addition.
  std::uint64_t metadata_bytes = 0;
  std::uint64_t merge_bytes = 0;  ///< Compressed lines that were read to be partly written.

  Savings& operator+=(const Savings& other) {
    clear_bytes += other.clear_bytes;
    invalidation_bytes += other.invalidation_bytes;
    compression_bytes += other.compression_bytes;
    metadata_bytes += other.metadata_bytes;
    merge_bytes += other.merge_bytes;
    return *this;
  }
};

}  // namespace blitsim::engine
