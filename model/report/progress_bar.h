#pragma once

#include <chrono>
#include <iosfwd>
#include <string_view>

namespace blitsim::report {

/// Shows how far some work is, and how long the rest will take, once it has gone on for a while.
/// A child process may update its copy; the parent's still wipes the line.
class ProgressBar {
 public:
  using Clock = std::chrono::steady_clock;

  enum class Style {
    Terminal,  ///< One line that is redrawn, and wiped at the end.
    Log,       ///< A line now and then.
    Silent,
  };

  /// On standard error, in the style `otherwise` if that is no terminal.
  explicit ProgressBar(Style otherwise = Style::Silent);
  ProgressBar(std::ostream& out, Style style, Clock::time_point start = Clock::now());
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { wipe(); }

  /// `share` runs from 0 to 1. Cheap enough to call often.
  void update(double share, std::string_view detail = {});
  /// Makes room for other text.
  void wipe() const;

 private:
  std::ostream& out_;
  Style style_;
  Clock::time_point start_;
  Clock::time_point next_drawing_;
};

}  // namespace blitsim::report
