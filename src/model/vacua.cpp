#include "model/vacua.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>

namespace kinksweep {

Sector Vacua::identified(Sector sector) const {
  const std::lock_guard lock(mutex_);
  for (Vacuum* vacuum : {&sector.low, &sector.high}) {
    const auto found = std::ranges::find_if(known_, [&](const Vacuum& known) {
      return std::abs(known.field - vacuum->field) <= vacuum_allowance * sector.span() &&
             known.field > vacuum->barrier_below && known.field < vacuum->barrier_above;
    });
    vacuum->id = static_cast<VacuumId>(found - known_.begin());
    if (found == known_.end()) {
      known_.push_back(*vacuum);
    }
  }
  return sector;
}

std::optional<double> vacuum_beyond(const Potential& potential, double vacuum, double barrier) {
  const double stride = (barrier - vacuum) / 16;
  const auto rise = [&](double field) { return potential.slope(field) * stride; };
  for (int strides = 0; strides < 1000; ++strides) {
    const double field = barrier + stride * (strides + 1.0 / 16);
    if (rise(field) < 0 && rise(field + stride) >= 0) {
      const auto bracket = boost::math::tools::bisect(rise, std::min(field, field + stride),
                                                      std::max(field, field + stride),
                                                      boost::math::tools::eps_tolerance<double>());
      const double minimum = (bracket.first + bracket.second) / 2;
      if (potential.value(minimum) < 1e-6 * potential.value(barrier)) {
        return minimum;
      }
    }
  }
  return std::nullopt;
}

double core_length(const Potential& potential, double vacuum, double barrier) {
  return std::abs(barrier - vacuum) / std::sqrt(2 * potential.value(barrier));
}

double core_length(const Potential& potential, const Sector& sector) {
  return std::min(core_length(potential, sector.low.field, sector.low.barrier_above),
                  core_length(potential, sector.high.field, sector.high.barrier_below));
}

double mass_between(const Potential& potential, double from, double to) {
  return boost::math::quadrature::gauss<double, 30>::integrate(
      [&](double field) { return std::sqrt(2 * std::max(0.0, potential.value(field))); },
      std::min(from, to), std::max(from, to));
}

}  // namespace kinksweep
