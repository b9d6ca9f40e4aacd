#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

namespace kinksweep {

/// Decides which rank computes which row, first come first served. Idle threads are served first.
/// Then a rank gets rows to hold while it computes, but never more than its share of what is left,
/// so that no row waits on one rank while another has run dry. No call loops over the ranks,
/// but for the rare suspension.
class Scheduler {
 public:
  /// The new rows of each rank that gets any.
  using Assignments = std::map<int, std::vector<std::int64_t>>;

  static constexpr int default_reserve = 512;

  /// `threads` has an entry a rank. No thread holds more than `most_reserve` rows beside its own.
  explicit Scheduler(const std::vector<int>& threads, int most_reserve = default_reserve);

  void add(std::int64_t row) { queue_.push_back(row); }
  /// `rank` has finished `row`, in `seconds`. Returns false if the row had been taken from it, so
  /// that the result does not count.
  [[nodiscard]] bool finish(int rank, std::int64_t row, double seconds);
  /// Takes back the rank's rows, which go first, and gives it no more.
  void suspend(int rank);
  /// Gives it rows again, if it was suspended.
  void resume(int rank);
  Assignments assign();

  /// Rows that are queued or on a rank.
  [[nodiscard]] std::int64_t unfinished() const {
    return std::ssize(queue_) + std::ssize(holders_);
  }

 private:
  struct Rank {
    int threads;
    /// Rows that it got and has not finished, also those taken back.
    std::int64_t held = 0;
    bool suspended = false;
  };

  void give(int rank, Assignments& assignments);
  [[nodiscard]] std::int64_t reserve_for(const Rank& rank) const;

  double most_reserve_;
  std::vector<Rank> ranks_;
  std::deque<std::int64_t> queue_;
  /// The rank of each thread without a row.
  std::deque<int> idle_threads_;
  /// Ranks whose reserve may be short.
  std::set<int> to_refill_;
  std::int64_t all_threads_ = 0;
  /// The rank whose result counts, for each row that is out.
  std::unordered_map<std::int64_t, int> holders_;
  /// A running mean of a row's time; 0 until the first is finished.
  double row_seconds_ = 0;
};

}  // namespace kinksweep
