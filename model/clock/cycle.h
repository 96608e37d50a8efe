#pragma once

#include <cstdint>
#include <limits>

namespace blitsim {

/// A count of clock edges, in whichever clock its owner runs on.
using Cycle = std::uint64_t;

inline constexpr Cycle kNever = std::numeric_limits<Cycle>::max();

}  // namespace blitsim
