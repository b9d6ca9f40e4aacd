#pragma once

#include <array>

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

  /// A bound on |u_k| for every k up to `steps`, from the extremes of u within reach.
  [[nodiscard]] double bound(const Extremes& nearby) const;

 private:
  /// What each extreme can add to |u_k|.
  struct Gains {
    double size = 0;
    double motion = 0;
    double bend = 0;
    double wide_bend = 0;
  };

  int reach_ = 0;
  /// The largest in each part of the block. They peak at different times.
  std::array<Gains, 8> gains_{};
};

}  // namespace kinksweep
