#pragma once

#include "reference/gl/context.h"

namespace blitsim::gl {

/// Follows a call of a recording. Takes from `outcome` an answer that rests on the recorded driver's own
/// choices, or on calls that the front end skips.
void judge_recorded(const Call& call, Outcome& outcome, Context& context);

}  // namespace blitsim::gl
