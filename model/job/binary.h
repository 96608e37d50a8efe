#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "model/job/job.h"

namespace blitsim::job {

inline constexpr std::size_t kJobBytes = 256;
using JobBytes = std::array<std::uint8_t, kJobBytes>;

[[nodiscard]] JobBytes encode(const Job& job);

/// Nothing if a field holds a number that has no meaning. See validity.h for the rules between fields.
[[nodiscard]] std::optional<Job> decode(const JobBytes& bytes);

}  // namespace blitsim::job
