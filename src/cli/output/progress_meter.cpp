#include "cli/output/progress_meter.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "archive/storage/ticker.hpp"
#include "support/clock.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

constexpr const char* erase_line = "\r\033[K";

/// `frames` gives each state of the bar a line. That is for a program that draws it, since a
/// launcher between the two may hold back whatever has no line end.
enum class ProgressStyle { lines, bar, frames };

ProgressStyle progress_style() {
  static const ProgressStyle style = [] {
    const char* variable = std::getenv("KINKSWEEP_PROGRESS");
    const std::string_view wish = variable == nullptr ? "" : variable;
    if (wish == "frames") {
      return ProgressStyle::frames;
    }
    return wish == "bar" || isatty(STDERR_FILENO) != 0 ? ProgressStyle::bar : ProgressStyle::lines;
  }();
  return style;
}

const char* bar_eraser() { return progress_style() == ProgressStyle::bar ? erase_line : ""; }

std::string progress_text(const Progress& progress, double seconds) {
  std::string text = fmt::format("{}/{} points", progress.finished, progress.total);
  if (progress.failed > 0) {
    text += fmt::format(", {} failed", progress.failed);
  }
  if (progress.computed > 0 && seconds > 0) {
    const double rate = static_cast<double>(progress.computed) / seconds;
    const double left = static_cast<double>(progress.total - progress.finished) / rate;
    text += rate < 100 ? fmt::format(", {:.3g}/s", rate) : fmt::format(", {:.0f}/s", rate);
    text +=
        fmt::format(", {}{} left", progress.refining ? "at least " : "", readable_seconds(left));
  }
  return text;
}

// A line that wrapped could not be erased.
std::string progress_bar(std::int64_t done, std::int64_t total, const std::string& text) {
  constexpr std::int64_t width = 24;
  winsize window{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  const std::string filled(width * std::min(done, total) / std::max(total, 1L), '#');
  return fmt::format("[{:-<{}}] {}", filled, width, text).substr(0, known ? window.ws_col - 1 : 79);
}

// Returns the seconds until the next state is due, for work that has taken `seconds` so far.
double print_state(std::int64_t done, std::int64_t total, const std::string& text, double seconds) {
  const ProgressStyle style = progress_style();
  const std::string state = style == ProgressStyle::lines ? text : progress_bar(done, total, text);
  // A log that cannot be written is no reason to end the run, so failures are ignored.
  std::fputs((style == ProgressStyle::bar ? erase_line + state : state + "\n").c_str(), stderr);
  return style == ProgressStyle::lines ? std::clamp(seconds / 4, 10.0, 900.0) : 0.2;
}

}  // namespace

void print_warning(const std::string& text) {
  std::fprintf(stderr, "%skinksweep: warning: %s\n", bar_eraser(), text.c_str());
}

ProgressMeter::~ProgressMeter() { std::fputs(bar_eraser(), stderr); }

void ProgressMeter::show(const Progress& progress) {
  const double now = elapsed_seconds();
  if (now < next_print_) {
    return;
  }
  start_ = start_.value_or(now);
  const double seconds = now - *start_;
  next_print_ = now + print_state(progress.finished, progress.total,
                                  progress_text(progress, seconds), seconds);
}

PhaseMeter::PhaseMeter() {
  // Settled before there is another thread, since MPI changes the environment.
  progress_style();
  watch_phases([this](const WorkPhase* phase) { follow(phase); });
  ticker_ = start_ticker(std::chrono::milliseconds(250), [this] { show(); });
}

PhaseMeter::~PhaseMeter() { watch_phases({}); }

void PhaseMeter::follow(const WorkPhase* phase) {
  constexpr double quiet_seconds = 1.5;
  const std::scoped_lock lock(mutex_);
  if (std::exchange(has_printed_, false)) {
    std::fputs(bar_eraser(), stderr);
  }
  phase_ = phase;
  start_ = elapsed_seconds();
  next_print_ = start_ + quiet_seconds;
}

void PhaseMeter::show() {
  const std::scoped_lock lock(mutex_);
  const double now = elapsed_seconds();
  if (phase_ == nullptr || now < next_print_) {
    return;
  }
  const std::int64_t done = phase_->done();
  const std::string text = fmt::format("{}/{} {}, after {}", done, phase_->total(), phase_->what(),
                                       readable_seconds(now - start_));
  next_print_ = now + print_state(done, phase_->total(), text, now - start_);
  has_printed_ = true;
}

}  // namespace kinksweep
