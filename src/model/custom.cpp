#include "model/custom.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formula/polynomial.hpp"
#include "formula/special_points.hpp"
#include "model/force_fit/fitted_forces.hpp"
#include "model/force_fit/force_fitter.hpp"
#include "support/missing.hpp"

namespace kinksweep {

Custom::Custom(Expression potential, double low, double high)
    : formula_(std::move(potential), low, high),
      is_smooth_(
          !has_branches(formula_.expression()) &&
          corners(low - vacuum_allowance * (high - low), high + vacuum_allowance * (high - low))
              .empty()),
      land_(survey(low, high)),
      forces_(choose_forces()),
      profile_([this](double field) { return at(field); }, land_,
               corners(land_.low.field, land_.high.field)) {}

std::vector<double> Custom::corners(double from, double to) const {
  std::vector<double> found = branch_points(formula_.expression(), from, to);
  std::ranges::copy_if(formula_.rough_points(), std::back_inserter(found),
                       [&](double field) { return field >= from && field <= to; });
  std::ranges::sort(found);
  return found;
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
            expand_polynomial(formula_.expression(), center, PolynomialForce::max_degree + 1)) {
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
