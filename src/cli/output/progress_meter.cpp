#include "cli/output/progress_meter.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "support/clock.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

constexpr const char* erase_line = "\r\033[K";

// A program that shows our standard error to a person, through a pipe, asks for the bar by name.
bool draws_bar() {
  const char* wish = std::getenv("KINKSWEEP_PROGRESS");
  return isatty(STDERR_FILENO) != 0 || (wish != nullptr && std::string_view(wish) == "bar");
}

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
std::string progress_bar(const Progress& progress, const std::string& text) {
  constexpr std::int64_t width = 24;
  winsize window{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  const std::string filled(width * progress.finished / std::max(progress.total, 1L), '#');
  return fmt::format("[{:-<{}}] {}", filled, width, text).substr(0, known ? window.ws_col - 1 : 79);
}

}  // namespace

void print_warning(const std::string& text) {
  std::fprintf(stderr, "%skinksweep: warning: %s\n", draws_bar() ? erase_line : "", text.c_str());
}

ProgressMeter::ProgressMeter() : on_terminal_(draws_bar()) {}

ProgressMeter::~ProgressMeter() {
  if (on_terminal_) {
    std::fputs(erase_line, stderr);
  }
}

void ProgressMeter::show(const Progress& progress) {
  const double now = elapsed_seconds();
  if (now < next_print_) {
    return;
  }
  start_ = start_.value_or(now);
  const std::string text = progress_text(progress, now - *start_);
  // A log that cannot be written is no reason to end the run, so failures are ignored.
  std::fputs((on_terminal_ ? erase_line + progress_bar(progress, text) : text + "\n").c_str(),
             stderr);
  next_print_ = now + (on_terminal_ ? 0.2 : std::clamp((now - *start_) / 4, 10.0, 900.0));
}

}  // namespace kinksweep
