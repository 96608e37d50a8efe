#pragma once

#include <cstddef>
#include <deque>

#include "model/surface/box.h"
#include "reference/gl/operation.h"

namespace blitsim::platform {

/// An operation between its call and the retirement of its job. It keeps its images alive.
struct PendingOperation {
  gl::Operation operation;
  std::size_t call = 0;     ///< Its place in Results::operations.
  surface::Box written_px;  ///< By the decoder's account. Empty if there is no job.

  [[nodiscard]] bool has_job() const { return !written_px.empty(); }
  [[nodiscard]] const gl::ImageView& destination() const {
    return std::visit([](const auto& kind) -> const gl::ImageView& { return kind.destination; }, operation);
  }
};

/// Oldest first.
using PendingOperations = std::deque<PendingOperation>;

}  // namespace blitsim::platform
