#include "model/custom.hpp"

#include <cmath>
#include <utility>

#include "model/force_fit/fitted_forces.hpp"
#include "model/force_fit/force_fitter.hpp"
#include "support/missing.hpp"

namespace kinksweep {

Custom::Custom(Expression potential, double low, double high)
    : expression_(std::move(potential)),
      land_(survey(low, high)),
      forces_(choose_forces()),
      profile_([this](double field) { return at(field); }, land_,
               corners(land_.low.field, land_.high.field)) {}

std::vector<double> Custom::corners(double from, double to) const {
  return is_smooth() ? std::vector<double>{} : branch_points(expression_, from, to);
}

Landscape Custom::survey(double low, double high) const {
  const PotentialJet potential = [this](double field) { return at(field); };
  check_continuity(potential, low, high, corners(low, high));
  return survey_potential(potential, low, high);
}

// A polynomial is multiplied out about 0, or about the kink if its terms cancel too much there.
std::vector<Force> Custom::choose_forces() const {
  const ForceFitter fitter(*this);
  const double middle = (land_.low.field + land_.high.field) / 2;
  const double span = land_.high.field - land_.low.field;
  for (const double center : {std::abs(middle) <= span ? 0 : middle, middle}) {
    if (const auto terms =
            expand_polynomial(expression_, center, PolynomialForce::max_degree + 1)) {
      PolynomialForce force{center, infinity, potential(center), {}};
      for (std::size_t k = 1; k < terms->size(); ++k) {
        force.coefficients.push_back(k * (*terms)[k]);
      }
      if (fitter.is_accurate(force, std::abs(middle - center) + span)) {
        return {force};
      }
    }
  }
  return fitted_forces(*this);
}

}  // namespace kinksweep
