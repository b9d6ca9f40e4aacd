#include "solver/second_order/force_choice.hpp"

#include <algorithm>
#include <cmath>

#include "support/missing.hpp"

namespace kinksweep {

ForceChoice::ForceChoice(const Force& force, double outer_vacuum, const Spacings& spacings,
                         int steps)
    : force_(force),
      shift_(outer_vacuum - force_.center()),
      coupling_(spacings.coupling),
      steps_(steps) {
  if (view().kind == ForceView::Kind::linear) {
    propagator_.emplace(view().coefficients[1], spacings, steps);
    swing_per_motion_ =
        std::min<double>(steps, 1 / (spacings.dt * std::sqrt(std::abs(view().coefficients[1]))));
  }
}

double ForceChoice::general_cost() const {
  const ForceView force = view();
  if (force.kind == ForceView::Kind::linear) {
    return 3.3;
  }
  if (force.kind == ForceView::Kind::polynomial) {
    return 5.0 + force.terms;
  }
  if (force.kind == ForceView::Kind::odd_polynomial) {
    return 3.0 + force.terms / 2.0;
  }
  return force.kind == ForceView::Kind::triple_well ? 10 : 100;
}

bool ForceChoice::holds(const Extremes& nearby, double excursion) const {
  return nearby.low + shift_ - excursion >= -force_.radius() &&
         nearby.high + shift_ + excursion <= force_.radius();
}

Extremes ForceChoice::shifted(Extremes nearby) const {
  nearby.low += shift_;
  nearby.high += shift_;
  return nearby;
}

bool ForceChoice::provably_holds(const Extremes& nearby) const {
  return propagator_ && propagator_->bound(shifted(nearby)) <= force_.radius();
}

double ForceChoice::largest_safe_forecast(const Extremes& nearby) const {
  return propagator_ ? force_.radius() - propagator_->forecast_error(shifted(nearby)) : -infinity;
}

bool ForceChoice::likely_holds(const Extremes& nearby) const {
  if (propagator_) {
    // A wave swings as far as it does now elsewhere, or as its motion carries it.
    constexpr double margin = 0.15;
    return holds(nearby, margin * force_.radius()) &&
           nearby.motion * swing_per_motion_ <= force_.radius();
  }
  const double coasting = steps_ * (nearby.motion + coupling_ * nearby.bend * steps_ / 2);
  return holds(nearby, coasting / 2);
}

}  // namespace kinksweep
