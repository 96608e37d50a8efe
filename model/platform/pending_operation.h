#pragma once

#include <cstddef>
#include <deque>

#include "model/decoder/region.h"

namespace blitsim::platform {

/// An operation between its call and the retirement of its job. It keeps its images alive.
struct PendingOperation {
  gl::Operation operation;
  std::size_t call = 0;     ///< Its place in Results::operations.
  decoder::Region written;  ///< By the decoder's account.
  std::size_t jobs_left = 0;

  [[nodiscard]] const gl::ImageView& destination() const { return decoder::destination_of(operation); }
  [[nodiscard]] bool uses(const gl::Image& storage) const {
    const auto* const blit = std::get_if<gl::Blit>(&operation);
    return decoder::storage_of(*destination().image).id == storage.id ||
           (blit != nullptr && decoder::storage_of(*blit->source.image).id == storage.id);
  }
};

/// Oldest first.
using PendingOperations = std::deque<PendingOperation>;

}  // namespace blitsim::platform
