#pragma once

#include <span>
#include <vector>

#include "measure/measurements.hpp"

namespace kinksweep {

/// One point of a scan, as the analysis sees it.
struct ScanPoint {
  double v0 = 0;
  /// Null for a failed, damaged or pending point.
  const Measurements* measured = nullptr;

  const Measurements* operator->() const { return measured; }

  /// T, which takes two bounces.
  [[nodiscard]] double t_between() const { return measured->t2.value() - measured->t1.value(); }
  [[nodiscard]] bool escapes_after(int count) const {
    return measured->outcome == Outcome::escape && measured->bounces == count;
  }
  /// A pair still apart after two bounces or fewer may yet fall on either side of a window's edge.
  [[nodiscard]] bool may_yet_return() const {
    return measured->outcome == Outcome::undecided && measured->bounces <= 2;
  }
};

/// The points that have a result, in order of v0.
std::vector<ScanPoint> measured_points(std::span<const ScanPoint> points);

}  // namespace kinksweep
