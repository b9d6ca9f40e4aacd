#pragma once

#include <algorithm>
#include <vector>

namespace kinksweep {

/// How long each rank has been silent while this one listened. Time in which this rank was busy or
/// suspended says nothing of the others, so a gap between two looks counts as `longest_gap` at
/// most.
class SilenceTimer {
 public:
  SilenceTimer() = default;
  SilenceTimer(int ranks, double longest_gap) : longest_gap_(longest_gap), heard_(ranks) {}

  /// This rank looks for messages at the time `now`.
  void look(double now) {
    listened_ += std::min(now - last_look_, longest_gap_);
    last_look_ = now;
  }
  void hear(int rank) { heard_[rank] = listened_; }
  /// For the start of an exchange, before which nobody had to speak.
  void restart() { std::ranges::fill(heard_, listened_); }

  [[nodiscard]] double seconds(int rank) const { return listened_ - heard_[rank]; }

 private:
  double longest_gap_ = 0;
  double last_look_ = 0;
  double listened_ = 0;
  std::vector<double> heard_;
};

}  // namespace kinksweep
