#include "model/typed/typed_potential.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formula/polynomial.hpp"
#include "formula/special_points.hpp"
#include "model/force_fit/fitted_forces.hpp"
#include "model/force_fit/force_fitter.hpp"
#include "model/landscape.hpp"
#include "support/missing.hpp"

namespace kinksweep {

TypedPotential::TypedPotential(Expression formula, double low, double high)
    : formula_(std::move(formula), low, high) {
  const double margin = vacuum_allowance * (high - low);
  is_smooth_ = !has_branches(formula_.expression()) && corners(low - margin, high + margin).empty();
  check_continuity(*this, low, high);
  sector_ = find_sector(*this, low, high);
  offset_ = sector_.low.energy;
  sector_.low.energy = sector_.high.energy = 0;
  forces_ = choose_forces();
}

std::vector<double> TypedPotential::corners(double from, double to) const {
  std::vector<double> found = branch_points(formula_.expression(), from, to);
  std::ranges::copy_if(formula_.rough_points(), std::back_inserter(found),
                       [&](double field) { return field >= from && field <= to; });
  std::ranges::sort(found);
  return found;
}

// A polynomial is multiplied out about 0, or about the kink if its terms cancel too much there.
std::vector<Force> TypedPotential::choose_forces() const {
  const ForceFitter fitter(*this, sector_);
  const double middle = (sector_.low.field + sector_.high.field) / 2;
  const double span = sector_.span();
  for (const double center : {std::abs(middle) <= span ? 0 : middle, middle}) {
    if (const auto terms =
            expand_polynomial(formula_.expression(), center, PolynomialForce::max_degree + 1)) {
      PolynomialForce force{center, infinity, value(center), {}};
      for (std::size_t k = 1; k < terms->size(); ++k) {
        force.coefficients.push_back(k * (*terms)[k]);
      }
      if (fitter.is_accurate(force, std::abs(middle - center) + span)) {
        return {force};
      }
    }
  }
  return fitted_forces(*this, {sector_});
}

}  // namespace kinksweep
