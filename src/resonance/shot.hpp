#pragma once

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
};

}  // namespace kinksweep
