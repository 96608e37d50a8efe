#pragma once

#include <cstdint>
#include <map>
#include <optional>

namespace blitsim::surface {

/// Hands out page-aligned pieces of simulated memory, lowest address first.
class AddressSpace {
 public:
  static constexpr std::uint64_t kPageBytes = 4096;

  explicit AddressSpace(std::uint64_t capacity_bytes);

  /// Nothing if no free piece is large enough.
  [[nodiscard]] std::optional<std::uint64_t> allocate(std::uint64_t bytes);

  struct Extent {
    std::uint64_t address = 0;
    std::uint64_t bytes = 0;
  };
  /// Returns the whole free piece that the released one is now part of.
  Extent release(std::uint64_t address, std::uint64_t bytes);

 private:
  std::map<std::uint64_t, std::uint64_t> free_bytes_by_address_;
};

}  // namespace blitsim::surface
