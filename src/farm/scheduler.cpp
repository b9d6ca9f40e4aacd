#include "farm/scheduler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kinksweep {

Scheduler::Scheduler(const std::vector<int>& threads, int most_reserve)
    : most_reserve_(most_reserve) {
  for (const int count : threads) {
    ranks_.push_back({count});
    all_threads_ += count;
  }
  // Rank by rank in turn, which spreads a small job over the nodes.
  for (int thread = 0; std::ssize(idle_threads_) < all_threads_; ++thread) {
    for (int rank = 0; rank < std::ssize(ranks_); ++rank) {
      if (thread < threads[rank]) {
        idle_threads_.push_back(rank);
      }
    }
  }
}

bool Scheduler::finish(int rank, std::int64_t row, double seconds) {
  resume(rank);
  if (--ranks_[rank].held < ranks_[rank].threads) {
    idle_threads_.push_back(rank);
  }
  to_refill_.insert(rank);
  row_seconds_ = row_seconds_ == 0 ? seconds : row_seconds_ + (seconds - row_seconds_) / 16;
  const auto holder = holders_.find(row);
  if (holder == holders_.end() || holder->second != rank) {
    return false;
  }
  holders_.erase(holder);
  return true;
}

void Scheduler::suspend(int rank) {
  ranks_[rank].suspended = true;
  std::erase(idle_threads_, rank);
  to_refill_.erase(rank);
  std::set<std::int64_t> rows;
  for (const auto& [row, holder] : holders_) {
    if (holder == rank) {
      rows.insert(row);
    }
  }
  for (const std::int64_t row : rows) {
    holders_.erase(row);
  }
  queue_.insert(queue_.begin(), rows.begin(), rows.end());
}

void Scheduler::resume(int rank) {
  if (Rank& its = ranks_[rank]; std::exchange(its.suspended, false)) {
    idle_threads_.insert(idle_threads_.end(), std::max<std::int64_t>(its.threads - its.held, 0),
                         rank);
  }
}

Scheduler::Assignments Scheduler::assign() {
  Assignments assignments;
  for (; !queue_.empty() && !idle_threads_.empty(); idle_threads_.pop_front()) {
    give(idle_threads_.front(), assignments);
    to_refill_.insert(idle_threads_.front());
  }
  for (const int rank : to_refill_) {
    const std::int64_t wanted = ranks_[rank].threads + reserve_for(ranks_[rank]);
    while (!queue_.empty() && ranks_[rank].held < wanted) {
      give(rank, assignments);
    }
  }
  to_refill_.clear();
  return assignments;
}

void Scheduler::give(int rank, Assignments& assignments) {
  assignments[rank].push_back(queue_.front());
  holders_[queue_.front()] = rank;
  queue_.pop_front();
  ++ranks_[rank].held;
}

// One row a thread, or as many quick ones as outlast an exchange with the master.
std::int64_t Scheduler::reserve_for(const Rank& rank) const {
  constexpr double exchange_seconds = 0.03;
  const double rows =
      std::min(row_seconds_ > 0 ? std::ceil(exchange_seconds / row_seconds_) : 1, most_reserve_);
  const std::int64_t half_share = std::ssize(queue_) * rank.threads / (2 * all_threads_);
  return std::min(static_cast<std::int64_t>(rows) * rank.threads, half_share);
}

}  // namespace kinksweep
