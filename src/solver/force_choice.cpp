#include "solver/force_choice.hpp"

#include "support/missing.hpp"

namespace kinksweep {

ForceChoice::ForceChoice(const Force& force, double outer_vacuum, const Scheme& scheme, int steps)
    : shift_(outer_vacuum), radius_(infinity), coupling_(scheme.coupling), steps_(steps) {
  if (const auto* polynomial = std::get_if<PolynomialForce>(&force)) {
    kind_ = ForceView::Kind::polynomial;
    shift_ -= polynomial->center;
    radius_ = polynomial->radius;
    coefficients_ = polynomial->coefficients;
    potentials_ = {polynomial->potential_at_center};
    if (coefficients_.size() == 2 && coefficients_[0] == 0) {
      propagator_.emplace(coefficients_[1], scheme, steps);
    }
  } else if (const auto* table = std::get_if<TabulatedForce>(&force)) {
    static_assert(TabulatedForce::terms == 6, "the stencils' Table has six terms a piece");
    kind_ = ForceView::Kind::table;
    shift_ -= table->center;
    radius_ = table->radius;
    coefficients_ = table->coefficients;
    potentials_ = table->potentials;
  } else {
    const auto& wells = std::get<TripleWellForce>(force);
    kind_ = ForceView::Kind::triple_well;
    coefficients_ = {wells.a2, wells.c2, wells.lambda};
    potentials_ = {0};
  }
}

ForceView ForceChoice::view() const {
  const int pieces = static_cast<int>(potentials_.size());
  const int terms = static_cast<int>(coefficients_.size()) / pieces;
  return {kind_, terms, pieces, radius_, coefficients_.data(), potentials_.data()};
}

double ForceChoice::general_cost() const {
  if (kind_ == ForceView::Kind::polynomial) {
    return 5.0 + coefficients_.size();
  }
  return kind_ == ForceView::Kind::triple_well ? 10 : 100;
}

bool ForceChoice::holds(const Extremes& nearby, double excursion) const {
  return nearby.low + shift_ - excursion >= -radius_ && nearby.high + shift_ + excursion <= radius_;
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
