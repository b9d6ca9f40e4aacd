#pragma once

#include <span>
#include <vector>

#include "resonance/reading.hpp"

namespace kinksweep {

/// One point of a scan, as the analysis sees it.
struct Shot {
  double v0 = 0;
  /// False for a failed, damaged or pending point, of which only v0 is read.
  bool good = true;
  Outcome outcome = Outcome::undecided;
  int bounces = 0;
  double t1 = missing;
  double t2 = missing;
  double t3 = missing;
  double v_out = missing;
  double max_separation = missing;
  double t_end = 0;

  /// T
  [[nodiscard]] double t_between() const { return t2 - t1; }
  [[nodiscard]] bool escapes_after(int count) const {
    return outcome == Outcome::escape && bounces == count;
  }
};

Shot shot_of(double v0, const Reading& reading);

/// The good shots, in order of v0.
std::vector<Shot> good_shots(std::span<const Shot> shots);

}  // namespace kinksweep
