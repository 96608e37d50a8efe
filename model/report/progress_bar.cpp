#include "model/report/progress_bar.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "model/report/quantities.h"

namespace blitsim::report {
namespace {

constexpr int kBarColumns = 30;
constexpr std::chrono::seconds kPatience{1};
constexpr std::chrono::milliseconds kRedrawPeriod{100};
constexpr std::chrono::seconds kLogPeriod{10};
constexpr const char* kWipeLine = "\r\033[K";

}  // namespace

ProgressBar::ProgressBar(Style otherwise)
    : ProgressBar(std::cerr, isatty(STDERR_FILENO) != 0 ? Style::Terminal : otherwise) {}

ProgressBar::ProgressBar(std::ostream& out, Style style, Clock::time_point start)
    : out_(out),
      style_(style),
      start_(start),
      next_drawing_(start + (style == Style::Log ? kLogPeriod : kPatience)) {}

void ProgressBar::update(double share, std::string_view detail) {
  if (style_ == Style::Silent) return;
  const Clock::time_point now = Clock::now();
  if (now < next_drawing_) return;
  share = share > 0 ? std::min(share, 1.0) : 0;
  std::string text = fmt::format("{:.0f} %{}{}", 100 * share, detail.empty() ? "" : ", ", detail);
  if (share > 0) {
    const double seconds = std::chrono::duration<double>(now - start_).count();
    text += ", about " + wait_text(seconds / share - seconds) + " left";
  }
  if (style_ == Style::Log) {
    next_drawing_ = now + kLogPeriod;
    out_ << text + '\n';
    return;
  }
  next_drawing_ = now + kRedrawPeriod;
  const std::string done(static_cast<std::size_t>(share * kBarColumns), '#');
  out_ << fmt::format("{}[{:<{}}] {}", kWipeLine, done, kBarColumns, text) << std::flush;
}

void ProgressBar::wipe() const {
  if (style_ == Style::Terminal && Clock::now() >= start_ + kPatience) out_ << kWipeLine << std::flush;
}

}  // namespace blitsim::report
