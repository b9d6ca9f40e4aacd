#pragma once

#include <vector>

#include "measure/measurements.hpp"
#include "model/model.hpp"

namespace kinksweep {

/// Finds the bounces in the centre field, as it streams in at equal steps.
///
/// A bounce is a visit to the outer vacuum's basin that reaches the vacuum. If the field leaves on
/// the far side, its time is that of the first crossing; otherwise it is the first turning point.
class BounceFinder {
 public:
  explicit BounceFinder(const Vacuum& outer) : outer_(outer) {}

  void see(double t, double field);

  /// A visit in progress counts from its turning point on.
  [[nodiscard]] const std::vector<double>& times() const { return times_; }
  [[nodiscard]] bool in_basin() const { return side_of(last_) == 0; }

 private:
  enum class Stage { apart, entered, crossed, turned };

  /// −1 below the basin, 0 inside it, +1 above it.
  [[nodiscard]] int side_of(double field) const {
    return (field >= outer_.barrier_above ? 1 : 0) - (field <= outer_.barrier_below ? 1 : 0);
  }
  void leave(int side);

  Vacuum outer_;
  std::vector<double> times_;
  Stage stage_ = Stage::apart;
  int entry_side_ = 0;
  double crossing_time_ = 0;
  double last_time_ = 0;
  double last_ = 0;
  double before_last_ = 0;
};

/// Sets bounces, bounce_times, t1, t2 and t3.
void record_bounces(const std::vector<double>& times, Measurements& measured);

}  // namespace kinksweep
