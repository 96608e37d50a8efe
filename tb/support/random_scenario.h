#pragma once

#include <string>
#include <vector>

#include "reference/gl/format.h"
#include "tb/support/random.h"

namespace blitsim::test {

struct ScenarioRange {
  std::vector<const gl::Format*> color_formats;  ///< Empty means all.
  std::vector<int> sample_counts{2, 4, 8, 16};
  int largest_size_px = 90;
  int operations = 30;
};

/// The `framebuffers` and `commands` of a scenario of valid blits and clears that feed each other: any
/// formats, layouts, sample counts and odd sizes, with rectangles up to the 32-bit extremes.
[[nodiscard]] std::string random_scenario(Random& random, const ScenarioRange& range = {});

/// The `hardware` of a scenario: any rates, depths and sizes, down to the least allowed.
[[nodiscard]] std::string random_hardware(Random& random);

}  // namespace blitsim::test
