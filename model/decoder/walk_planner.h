#pragma once

#include "model/engine/config.h"
#include "model/job/job.h"

namespace blitsim::decoder {

/// Chooses the tile and the block of an otherwise finished job, by the rules in docs/microarchitecture.md.
void plan_walk(job::Job& job, const engine::Config& engine);

}  // namespace blitsim::decoder
