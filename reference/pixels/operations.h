#pragma once

#include "reference/pixels/plane.h"

namespace blitsim::reference {

/// The two planes may be the same one.
Effect apply_blit(const gl::Blit& blit, const Plane& source, Plane& destination);

Effect apply_clear(const gl::Clear& clear, Plane& destination);

}  // namespace blitsim::reference
