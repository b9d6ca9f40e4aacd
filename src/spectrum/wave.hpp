#pragma once

#include <vector>

#include "spectrum/well.hpp"

namespace kinksweep {

/// η and its slope in the direction of travel.
struct WaveState {
  double value;
  double slope;
};

/// The angle θ with tan θ = scale η / η′ at the end of the well, for the solution that decays
/// outside it. It gains π at each node and rises with ω², without poles, so each mode is the one
/// root of θ = a constant. Needs ω² ≤ well.outside.
double end_phase(const HalfWell& well, double omega_squared);

/// That solution, at some positive scale.
class Wave {
 public:
  Wave(HalfWell well, double omega_squared);

  /// At `distance` before the end of the well. Past the end, the last slab goes on.
  [[nodiscard]] WaveState at(double distance) const;

  /// ∫ η² dx from the vacuum to the end of the well.
  [[nodiscard]] double weight() const;

 private:
  HalfWell well_;
  double omega_squared_;
  double decay_;
  /// Where each slab begins, from the first one's beginning, and the wave there.
  std::vector<double> starts_;
  std::vector<WaveState> states_;
  double length_ = 0;
};

}  // namespace kinksweep
