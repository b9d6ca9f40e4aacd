#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace kinksweep {

/// Says why on standard error and exits at once with the code of an early stop. The launcher then
/// ends the other ranks. To the archive this is a kill, which loses no finished point.
[[noreturn]] void give_up(const std::string& reason);

/// A thread that gives up when the main thread is stuck, in a file system or inside MPI. It counts
/// its own ticks, so the time for which a whole job was suspended does not count.
class Watchdog {
 public:
  /// Once `must_stop` has come true, it soon interrupts the main thread's phases, and gives up
  /// after `stop_seconds`.
  Watchdog(std::function<bool()> must_stop, double stop_seconds, std::string reason);

  /// Runs `step`, and gives up if that takes longer than `seconds`.
  void limit(double seconds, std::string reason, const std::function<void()>& step);

 private:
  struct Countdown {
    double seconds;
    std::string reason;
  };

  void set_limit(std::optional<Countdown> limit);
  void tick();

  std::function<bool()> must_stop_;
  Countdown stop_;
  int ticks_since_stop_ = 0;
  std::mutex mutex_;
  std::optional<Countdown> limit_;
  std::jthread ticker_;
};

}  // namespace kinksweep
