#include "model/report/progress_bar.h"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

namespace blitsim::report {
namespace {

constexpr int kBarColumns = 30;
constexpr std::chrono::milliseconds kRedrawPeriod{100};

}  // namespace

ProgressBar::ProgressBar(std::ostream& terminal, Clock::duration patience)
    : terminal_(terminal), next_drawing_(start_ + patience) {}

ProgressBar::~ProgressBar() {
  if (columns_drawn_ > 0) terminal_ << '\r' << std::string(columns_drawn_, ' ') << '\r' << std::flush;
}

void ProgressBar::update(double share) {
  const Clock::time_point now = Clock::now();
  if (now < next_drawing_) return;
  next_drawing_ = now + kRedrawPeriod;
  share = share > 0 ? std::min(share, 1.0) : 0;
  const std::string line = fmt::format(
      "[{:<{}}] {:3.0f} %  {:.0f} s", std::string(static_cast<std::size_t>(share * kBarColumns), '#'),
      kBarColumns, 100 * share, std::chrono::duration<double>(now - start_).count());
  terminal_ << '\r' + line << std::flush;
  columns_drawn_ = line.size();
}

}  // namespace blitsim::report
