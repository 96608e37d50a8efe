#pragma once

#include "reference/pixels/plane.h"

namespace blitsim::reference {

/// The planes of a blit's images; for one with a packing, that of its buffer. Two may be the same one.
struct BlitPlanes {
  const Plane& source;
  Plane& destination;
  const Plane* kernel = nullptr;  ///< Only if it convolves.
};

Effect apply_blit(const gl::Blit& blit, const BlitPlanes& planes);

Effect apply_clear(const gl::Clear& clear, Plane& destination);

}  // namespace blitsim::reference
