#include "solver/prepared_force.hpp"

#include "support/missing.hpp"

namespace kinksweep {
namespace {

ForceView::Kind kind_of(const PolynomialForce& force) {
  const auto terms = std::ssize(force.coefficients);
  if (terms == 2 && force.coefficients[0] == 0) {
    return ForceView::Kind::linear;
  }
  bool odd = force.center == 0 && force.radius == infinity && terms <= max_odd_degree + 1;
  for (int power = 0; power < terms; power += 2) {
    odd = odd && force.coefficients[power] == 0;
  }
  return odd ? ForceView::Kind::odd_polynomial : ForceView::Kind::polynomial;
}

}  // namespace

PreparedForce::PreparedForce(const Force& force) : radius_(infinity) {
  if (const auto* polynomial = std::get_if<PolynomialForce>(&force)) {
    kind_ = kind_of(*polynomial);
    center_ = polynomial->center;
    radius_ = polynomial->radius;
    coefficients_ = polynomial->coefficients;
    potentials_ = {polynomial->potential_at_center};
  } else if (const auto* table = std::get_if<TabulatedForce>(&force)) {
    static_assert(TabulatedForce::terms == 6, "the stencils' Table has six terms a piece");
    kind_ = ForceView::Kind::table;
    center_ = table->center;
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

ForceView PreparedForce::view() const {
  const int pieces = static_cast<int>(potentials_.size());
  const int terms = static_cast<int>(coefficients_.size()) / pieces;
  return {kind_, terms, pieces, center_, radius_, coefficients_.data(), potentials_.data()};
}

}  // namespace kinksweep
