#pragma once

#include "solver/stencils/stencils.hpp"

namespace kinksweep {

/// The lattice's exact response where V′ = m² u. There a step is u⁺ = M u − u⁻ with a three-point
/// stencil M, and so u_n = U_n ∗ u₀ − U_{n−1} ∗ u₋₁, where U₋₁ = 0, U₀ = 1, U⁺ = M U − U⁻.
class LinearPropagator {
 public:
  LinearPropagator(double mass_squared, const Scheme& scheme, int steps);

  /// Beyond this many sites the response is below rounding. A signal travels dt/dx sites a step,
  /// so for a small dt this is far fewer than the steps.
  [[nodiscard]] int reach() const { return reach_; }

  /// A bound on |u_k − u₀| for every k up to `steps`, from the extremes of u within reach.
  [[nodiscard]] double excursion(const Extremes& nearby) const;

 private:
  double coupling_;
  double mass_term_;
  int reach_ = 0;
  double motion_gain_ = 0;
  double kick_gain_ = 0;
};

}  // namespace kinksweep
