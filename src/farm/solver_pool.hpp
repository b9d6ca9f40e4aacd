#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <stop_token>
#include <thread>
#include <vector>

#include "sweep/task.hpp"

namespace kinksweep {

/// The solver threads of one rank.
class SolverPool {
 public:
  explicit SolverPool(int threads);
  ~SolverPool() { cancel(); }

  void submit(std::vector<Task> tasks);
  /// What has been finished since the last call.
  std::vector<Report> collect();
  /// Rethrows the exception that ended a thread, if one did.
  void check();

  /// Sleeps until half of the work in hand is finished, so that quick points travel in batches.
  void wait(std::chrono::microseconds longest);
  /// Whether every thread has a collision to run and one to follow.
  [[nodiscard]] bool well_stocked();

  /// Abandons the unfinished collisions, and returns once the threads have ended.
  void cancel();

 private:
  void work();
  [[nodiscard]] bool needs_attention() const;

  std::stop_source stop_;
  SolverOptions options_;
  std::mutex mutex_;
  std::condition_variable_any has_tasks_;
  std::condition_variable has_news_;
  std::deque<Task> tasks_;
  std::vector<Report> reports_;
  std::exception_ptr error_;
  std::vector<std::jthread> threads_;
};

/// For a file whose collective close could never return. It stays open until the process ends.
inline void leave_open(std::unique_ptr<LiveArchive> archive) {
  static auto* const abandoned = new std::vector<std::unique_ptr<LiveArchive>>;
  abandoned->push_back(std::move(archive));
}

/// Words for the exception that is being handled.
std::string current_error();

}  // namespace kinksweep
