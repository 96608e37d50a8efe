#pragma once

#include "reference/gl/context.h"
#include "reference/gl/device.h"

namespace blitsim::gl {

/// Carries out a call under the rules that hold for all: display lists, glBegin and glEnd, the error flag,
/// and what a recording's answers are worth. Throws MalformedCall.
[[nodiscard]] Outcome execute_call(const Call& call, Context& context, Device& device);

}  // namespace blitsim::gl
