#pragma once

#include <optional>

#include "model/force.hpp"
#include "solver/prepared_force.hpp"
#include "solver/second_order/linear_propagator.hpp"

namespace kinksweep {

/// One of a potential's forces, prepared for blocks of `steps` steps. Its arguments are extremes of
/// the field as the solver stores it: φ − (the outer vacuum).
class ForceChoice {
 public:
  ForceChoice(const Force& force, double outer_vacuum, const Spacings& spacings, int steps);

  [[nodiscard]] ForceView view() const { return force_.view(); }
  /// Added to a stored value, it gives the u of the view.
  [[nodiscard]] double shift() const { return shift_; }
  /// Set if V′ = m² u.
  [[nodiscard]] const std::optional<LinearPropagator>& propagator() const { return propagator_; }
  /// Roughly, the operations for a site and a step on the general stencil.
  [[nodiscard]] double general_cost() const;

  [[nodiscard]] bool holds_now(const Extremes& nearby) const { return holds(nearby, 0); }

  /// Whether the field stays in range for a block: a proof, which only a linear force has, and a
  /// guess, which the general stencil checks as it goes.
  [[nodiscard]] bool provably_holds(const Extremes& nearby) const;
  [[nodiscard]] bool likely_holds(const Extremes& nearby) const;
  /// It is also proved if the propagator's forecast stays within this.
  [[nodiscard]] double largest_safe_forecast(const Extremes& nearby) const;

 private:
  [[nodiscard]] Extremes shifted(Extremes nearby) const;
  [[nodiscard]] bool holds(const Extremes& nearby, double excursion) const;

  PreparedForce force_;
  double shift_;
  std::optional<LinearPropagator> propagator_;
  double swing_per_motion_ = 0;
  double coupling_;
  int steps_;
};

}  // namespace kinksweep
