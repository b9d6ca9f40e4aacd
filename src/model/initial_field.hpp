#pragma once

#include <functional>

#include "model/sector.hpp"

namespace kinksweep {

/// All that a solver knows of how its field starts.
struct InitialField {
  /// φ(x, t), for t within a step of 0.
  std::function<double(double x, double t)> at;
  /// The vacua towards x = −∞ and x = +∞.
  Vacuum left;
  Vacuum right;
  /// Whether φ(−x, t) = φ(x, t).
  bool is_even = true;
  /// Beyond |x| = reach the field only falls towards those vacua.
  double reach = 0;
  /// In the continuum, on the whole infinite line.
  double energy = 0;
};

}  // namespace kinksweep
