#include "farm/watchdog.hpp"

#include <fmt/format.h>
#include <sysexits.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "archive/storage/ticker.hpp"
#include "farm/launcher_guard.hpp"
#include "support/phase.hpp"

namespace kinksweep {
namespace {

constexpr std::chrono::milliseconds watchdog_period(200);
// Enough for a small archive to be built, or to get its fits.
constexpr std::chrono::milliseconds patience_with_phases(1000);

}  // namespace

void give_up(const std::string& reason) {
  // The log may lie on the file system that hangs, and the main thread may hold stdio's lock.
  std::signal(SIGALRM, [](int) { std::_Exit(EX_TEMPFAIL); });
  alarm(2);
  guard_against_hung_launcher();
  const std::string line = fmt::format(
      "\nkinksweep: {}. The finished points are kept; run the same command again to go on\n",
      reason);
  std::ignore = write(STDERR_FILENO, line.data(), line.size());
  std::_Exit(EX_TEMPFAIL);
}

Watchdog::Watchdog(std::function<bool()> must_stop, double stop_seconds, std::string reason)
    : must_stop_(std::move(must_stop)),
      stop_{stop_seconds, std::move(reason)},
      ticker_(start_ticker(watchdog_period, [this] { tick(); })) {}

void Watchdog::limit(double seconds, std::string reason, const std::function<void()>& step) {
  set_limit(Countdown{seconds, std::move(reason)});
  try {
    step();
  } catch (...) {
    set_limit(std::nullopt);
    throw;
  }
  set_limit(std::nullopt);
}

void Watchdog::set_limit(std::optional<Countdown> limit) {
  const std::scoped_lock lock(mutex_);
  limit_ = std::move(limit);
}

void Watchdog::tick() {
  const auto count_down = [](Countdown& countdown) {
    countdown.seconds -= std::chrono::duration<double>(watchdog_period).count();
    if (countdown.seconds < 0) {
      give_up(countdown.reason);
    }
  };
  if (must_stop_()) {
    count_down(stop_);
    if (++ticks_since_stop_ * watchdog_period >= patience_with_phases) {
      interrupt_phases();
    }
  }
  const std::scoped_lock lock(mutex_);
  if (limit_) {
    count_down(*limit_);
  }
}

}  // namespace kinksweep
