#include "solver/force_choice.hpp"

namespace kinksweep {

ForceChoice::ForceChoice(const Force& force, double outer_vacuum, const Scheme& scheme, int steps)
    : force_(force),
      shift_(outer_vacuum - force_.center()),
      coupling_(scheme.coupling),
      steps_(steps) {
  const auto* polynomial = std::get_if<PolynomialForce>(&force);
  if (polynomial != nullptr && polynomial->coefficients.size() == 2 &&
      polynomial->coefficients[0] == 0) {
    propagator_.emplace(polynomial->coefficients[1], scheme, steps);
  }
}

double ForceChoice::general_cost() const {
  const ForceView force = view();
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

bool ForceChoice::holds_for_block(const Extremes& nearby) const {
  if (propagator_) {
    return holds(nearby, propagator_->excursion({nearby.low + shift_, nearby.high + shift_,
                                                 nearby.motion, nearby.bend}));
  }
  const double coasting = steps_ * (nearby.motion + coupling_ * nearby.bend * steps_ / 2);
  return holds(nearby, coasting / 2);
}

}  // namespace kinksweep
