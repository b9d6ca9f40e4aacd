#include "farm/solver_pool.hpp"

#include <fmt/format.h>

#include <system_error>
#include <utility>

namespace kinksweep {

SolverPool::SolverPool(int threads) : options_{.cancel = stop_.get_token()} {
  try {
    while (std::ssize(threads_) < threads) {
      threads_.emplace_back([this] { work(); });
    }
  } catch (const std::system_error& error) {
    cancel();
    throw std::runtime_error(
        fmt::format("cannot start {} threads: {}; lower --threads", threads, error.what()));
  }
}

void SolverPool::submit(std::vector<Task> tasks) {
  {
    const std::scoped_lock lock(mutex_);
    std::ranges::move(tasks, std::back_inserter(tasks_));
  }
  has_tasks_.notify_all();
}

std::vector<Report> SolverPool::collect() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(reports_, {});
}

void SolverPool::check() {
  const std::scoped_lock lock(mutex_);
  if (error_) {
    std::rethrow_exception(error_);
  }
}

void SolverPool::wait(std::chrono::microseconds longest) {
  std::unique_lock lock(mutex_);
  has_news_.wait_for(lock, longest, [this] { return needs_attention(); });
}

bool SolverPool::well_stocked() {
  const std::scoped_lock lock(mutex_);
  return tasks_.size() >= threads_.size();
}

void SolverPool::cancel() {
  stop_.request_stop();
  threads_.clear();
}

bool SolverPool::needs_attention() const {
  return error_ || (!reports_.empty() && reports_.size() >= tasks_.size());
}

void SolverPool::work() {
  std::unique_lock lock(mutex_);
  try {
    while (has_tasks_.wait(lock, options_.cancel, [this] { return !tasks_.empty(); }) &&
           !stop_.stop_requested()) {
      const Task task = std::move(tasks_.front());
      tasks_.pop_front();
      lock.unlock();
      std::optional<Report> report = run_task(task, options_);
      if (!report) {
        return;
      }
      lock.lock();
      reports_.push_back(std::move(*report));
      if (needs_attention()) {
        has_news_.notify_one();
      }
    }
  } catch (...) {
    if (!lock.owns_lock()) {
      lock.lock();
    }
    // In words, since only here is it known that a collision has run out of memory.
    error_ = std::make_exception_ptr(std::runtime_error(current_error()));
    has_news_.notify_one();
  }
}

std::string current_error() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return "out of memory; use fewer threads or a smaller lattice";
  } catch (const std::exception& error) {
    return error.what();
  }
}

}  // namespace kinksweep
