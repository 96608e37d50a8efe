#pragma once

#include <chrono>
#include <iosfwd>
#include <string>

namespace blitsim::report {

/// One line on a terminal. It appears only once the work has taken `patience`, and is wiped at the end.
class ProgressBar {
 public:
  using Clock = std::chrono::steady_clock;

  explicit ProgressBar(std::ostream& terminal, Clock::duration patience = std::chrono::seconds(1));
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// `share` runs from 0 to 1. Cheap enough to call often.
  void update(double share);

 private:
  std::ostream& terminal_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_drawing_;
  std::size_t columns_drawn_ = 0;
};

}  // namespace blitsim::report
