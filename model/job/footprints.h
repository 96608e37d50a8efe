#pragma once

#include <cstdint>

#include "model/job/job.h"

namespace blitsim::job {

/// The source lines that a job's blocks touch, along one axis.
struct LineCount {
  std::int64_t total = 0;    ///< Summed over the blocks.
  std::int64_t largest = 0;  ///< Of one block.
};

/// Counts source lines for any size of block. The axes are independent, so a block's lines are the product.
class Footprints {
 public:
  Footprints(const Job& job, unsigned line_bytes)
      : job_(job), line_bytes_(line_bytes), line_(job.source.layout.shape_of(line_bytes)) {}

  [[nodiscard]] LineCount across(unsigned block_width_log2) const;
  [[nodiscard]] LineCount down(unsigned block_height_log2) const;
  [[nodiscard]] std::int64_t largest(const surface::Shape& block) const {
    return across(block.width_log2).largest * down(block.height_log2).largest;
  }

 private:
  const Job& job_;
  unsigned line_bytes_;
  surface::Shape line_;
};

}  // namespace blitsim::job
