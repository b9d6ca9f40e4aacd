#include "statics/static_kink.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <utility>

#include "model/root.hpp"
#include "statics/model.hpp"
#include "statics/quadrature.hpp"

namespace kinksweep {

StaticKink::StaticKink(const Model& model, const Sector& sector,
                       std::shared_ptr<const KinkProfile> profile)
    : model_(model),
      potential_(model.potential()),
      sector_(sector),
      profile_(profile ? std::move(profile) : integrated_kink(potential_, sector)),
      length_(core_length(potential_, sector)),
      extents_{find_extent(-1), find_extent(1)} {}

// A kink ends where a small share of its height is left of an exponential tail. A long tail is
// relaxed, not added, and may keep any height: it ends where a small share of the mass is left.
double StaticKink::find_extent(int side) const {
  constexpr double height_left = 0.02;
  constexpr double mass_left = 0.01;
  const Vacuum& vacuum = side > 0 ? high() : low();
  const auto steepness = [&](double f) {
    return std::sqrt(2 * std::max(0.0, potential_.value(f)));
  };
  const auto excess = [&](double distance) {
    const double there = field(center() + side * distance);
    if (vacuum.mass > 0) {
      return std::abs(there - vacuum.field) / sector_.span() - height_left;
    }
    const double beyond = boost::math::quadrature::gauss<double, 15>::integrate(
        steepness, std::min(there, vacuum.field), std::max(there, vacuum.field));
    return beyond / mass() - mass_left;
  };
  if (excess(0) <= 0) {
    return 0;
  }
  double far = sector_.span() * sector_.span() / mass();
  while (excess(far) > 0) {
    far *= 2;
  }
  return root_between(excess, 0, far);
}

}  // namespace kinksweep
