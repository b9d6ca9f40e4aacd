#include "model/force_fit/rounded_cusps.hpp"

#include <algorithm>
#include <cmath>

#include "model/force_fit/fitted_forces.hpp"

// The kernel is 105/64 (1 − s²)² (1 − 3s²) on |s| < 1. Its integrals appear below.

namespace kinksweep {

RoundedCusps::RoundedCusps(const Potential& potential, const Sector& sector, double dx)
    : exact_(potential) {
  constexpr double sites = 3;
  const double low = sector.low.field;
  const double span = sector.span();
  const double offset = 1e-10 * span;
  const double least_jump = 1e-6 * potential.value(sector.low.barrier_above) / span;
  for (const double field :
       potential.corners(low - table_reach * span, low + (1 + table_reach) * span)) {
    const double jump = potential.slope(field + offset) - potential.slope(field - offset);
    const double kink_slope = std::sqrt(2 * potential.value(field));
    // Two parts of a formula may break at one field.
    const bool is_new = cusps_.empty() || field > cusps_.back().field + offset;
    if (is_new && std::abs(jump) > least_jump && kink_slope > 0) {
      cusps_.push_back({field, jump, sites * dx * kink_slope});
    }
  }
}

double RoundedCusps::value(double field) const {
  double sum = exact_.value(field);
  for (const Cusp& cusp : cusps_) {
    if (const double s = (field - cusp.field) / cusp.radius, q = s * s; q < 1) {
      const double rounded = (35 + q * (420 + q * (-350 + q * (196 - 45 * q)))) / 512;
      sum += cusp.jump * cusp.radius * (rounded - std::abs(s) / 2);
    }
  }
  return sum;
}

// On a cusp the formula may take either side, so the side is read a little way off it.
double RoundedCusps::slope(double field) const {
  for (const Cusp& cusp : cusps_) {
    if (const double offset = 1e-11 * cusp.radius; std::abs(field - cusp.field) < offset) {
      field = cusp.field + offset;
    }
  }
  double sum = exact_.slope(field);
  for (const Cusp& cusp : cusps_) {
    if (const double s = (field - cusp.field) / cusp.radius, q = s * s; q < 1) {
      const double rounded = s * (105 + q * (-175 + q * (147 - 45 * q))) / 64;
      sum += cusp.jump * (rounded - std::copysign(0.5, s));
    }
  }
  return sum;
}

std::vector<double> RoundedCusps::corners(double from, double to) const {
  std::vector<double> found = exact_.corners(from, to);
  for (const Cusp& cusp : cusps_) {
    for (const double end : {cusp.field - cusp.radius, cusp.field + cusp.radius}) {
      if (end >= from && end <= to) {
        found.push_back(end);
      }
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace kinksweep
