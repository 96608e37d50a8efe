#pragma once

#include "reference/pixels/plane.h"

// An image with a packing has no plane of its own. A blit borrows one for the rectangle that it touches.
namespace blitsim::reference {

/// Fills `rect` of `pixels` from `buffer`. A channel is defined if all its bytes are.
void unpack_pixels(const gl::Packing& packing, const gl::Rect& rect, const Plane& buffer, Plane& pixels);

/// Stores `rect` of `pixels` in `buffer`, with padding bits zero. A byte is defined if all its channels are.
void pack_pixels(const gl::Packing& packing, const gl::Rect& rect, const Plane& pixels, Plane& buffer);

}  // namespace blitsim::reference
