#pragma once

#include "model/job/job.h"
#include "reference/gl/operation.h"

namespace blitsim::decoder {

/// Sets the path, the two formats and the byte enables of a blit's job, whose sampling is chosen.
void choose_conversion(const gl::Blit& blit, job::Job& job);

}  // namespace blitsim::decoder
