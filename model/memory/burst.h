#pragma once

#include <cstdint>

namespace blitsim::memory {

/// Plain, because it indexes arrays.
enum Direction : std::uint8_t { kRead, kWrite };

[[nodiscard]] constexpr Direction opposite(Direction direction) {
  return direction == kRead ? kWrite : kRead;
}

/// What one column command moves.
struct Burst {
  std::uint64_t address = 0;
  std::uint32_t row = 0;
  std::uint32_t tag = 0;   ///< The sender's own.
  std::uint16_t bank = 0;  ///< Counted through the channel: by rank, then group, then bank.
  std::uint8_t channel = 0;
  std::uint8_t priority = 0;
  bool partial = false;  ///< Not all of its bytes are written.
};

}  // namespace blitsim::memory
