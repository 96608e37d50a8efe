#pragma once

#include "model/hardware/layers.h"

namespace blitsim::hardware {

/// Makes one machine of the layers. An inherited value gives way to what a later layer needs, with a note;
/// values that still conflict throw InputError.
[[nodiscard]] Description adapt(const Layers& layers);

}  // namespace blitsim::hardware
