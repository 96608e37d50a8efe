#pragma once

#include "model/job/job.h"

namespace blitsim::job {

/// The sizes of an engine that a job must fit.
struct Capacity {
  unsigned line_bytes = 0;
  unsigned tile_bytes = 0;
  unsigned line_table_entries = 0;
  bool keeps_state = false;
};

/// The largest width or height of a surface.
inline constexpr std::int32_t kMaxSizePx = 16384;

/// Whether an engine can run the job. Anyone may write into the ring, so the engine asks before it starts
/// one.
[[nodiscard]] bool is_valid(const Job& job, const Capacity& capacity);

}  // namespace blitsim::job
