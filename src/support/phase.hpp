#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>

namespace kinksweep {

/// What a phase throws once the command has to stop. No handler of errors takes it for one.
struct Interrupted : std::exception {};

/// A stretch of the main thread's work that may take long, such as checking a job's scans. It only
/// counts; whoever watches it prints.
class WorkPhase {
 public:
  /// `what` follows the count, as in "12/40 scans checked". It must be a literal.
  WorkPhase(const char* what, std::int64_t total);
  WorkPhase(const WorkPhase&) = delete;
  WorkPhase& operator=(const WorkPhase&) = delete;
  ~WorkPhase();

  /// Throws Interrupted.
  void advance(std::int64_t steps = 1);

  [[nodiscard]] const char* what() const { return what_; }
  [[nodiscard]] std::int64_t total() const { return total_; }
  /// Any thread may ask.
  [[nodiscard]] std::int64_t done() const { return done_.load(std::memory_order_relaxed); }

 private:
  const char* what_;
  std::int64_t total_;
  std::atomic<std::int64_t> done_ = 0;
};

/// `watcher` is given each outermost phase as it begins, and null as it ends.
void watch_phases(std::function<void(const WorkPhase*)> watcher);

/// From now on every phase is interrupted at its next step. Any thread may call it.
void interrupt_phases();

/// For a long step within a phase.
void throw_if_interrupted();

/// While one exists, phases run to their end. It is for work whose loss would cost results.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

}  // namespace kinksweep
