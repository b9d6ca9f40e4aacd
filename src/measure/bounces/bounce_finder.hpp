#pragma once

#include <optional>
#include <vector>

#include "measure/measurements.hpp"

namespace kinksweep {

/// Finds the bounces of a mirror pair in the centre field, as it streams in at equal steps.
///
/// A bounce is one meeting. It begins when the field reaches the outer vacuum, and lasts until it
/// is told that kinks have formed again. If they form on the far side of that vacuum, its time is
/// that of the crossing. Otherwise it is the first turning point.
class BounceFinder {
 public:
  /// The field starts above `outer_vacuum` (side = +1), or below it (−1).
  BounceFinder(double outer_vacuum, int side) : outer_(outer_vacuum), side_(side) {}

  void see(double t, double field);
  /// Kinks stand apart, with the field between them on that side.
  void part(int side);

  struct Meeting {
    double crossing_time;
    /// The side from which the field came.
    int side;
    /// Empty until the field has turned, or the kinks have parted.
    std::optional<double> time;
  };
  [[nodiscard]] const std::vector<Meeting>& meetings() const { return meetings_; }
  /// For a crossing that was no meeting of the kinks.
  void forget_last();
  [[nodiscard]] bool are_apart() const { return side_ != 0; }
  [[nodiscard]] std::vector<double> times() const;

 private:
  double outer_;
  /// 0 from a crossing until the kinks have parted.
  int side_;
  bool is_meeting_ = false;
  std::vector<Meeting> meetings_;
  double last_time_ = 0;
  double last_ = 0;
  double before_last_ = 0;
};

/// Sets bounces, bounce_times, t1, t2 and t3.
void record_bounces(const std::vector<double>& times, Measurements& measured);

}  // namespace kinksweep
