#include "model/force_fit/force_fitter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/force_fit/chebyshev.hpp"

namespace kinksweep {

ForceFitter::ForceFitter(const Potential& potential, const Sector& sector)
    : potential_(potential), span_(sector.span()) {
  constexpr int samples = 128;
  for (int i = 1; i < samples; ++i) {
    const double field = sector.low.field + span_ * i / samples;
    force_scale_ = std::max(force_scale_, std::abs(potential.slope(field)));
  }
}

PolynomialForce ForceFitter::interpolant(double center, double radius, int degree) const {
  PolynomialForce force{
      center, radius, potential_.value(center),
      chebyshev_interpolant([&](double t) { return potential_.slope(center + radius * t); },
                            degree + 1)};
  double unit = 1;
  for (double& coefficient : force.coefficients) {
    coefficient /= unit;
    unit *= radius;
  }
  return force;
}

std::optional<PolynomialForce> ForceFitter::bridge(double center, double radius, int degree) const {
  PolynomialForce force = interpolant(center, radius, degree);
  const auto rise = [&](double u) {
    double sum = 0;
    for (int k = degree; k >= 0; --k) {
      sum = (sum + force.coefficients[k] / (k + 1)) * u;
    }
    return sum;
  };
  const double below = potential_.value(center - radius);
  const double missed =
      (potential_.value(center + radius) - below - rise(radius) + rise(-radius)) / (2 * radius);
  force.coefficients[0] += missed;
  force.potential_at_center = below - rise(-radius);
  const double steepest = std::max({force_scale_, std::abs(potential_.slope(center - radius)),
                                    std::abs(potential_.slope(center + radius))});
  return std::abs(missed) < steepest ? std::optional(force) : std::nullopt;
}

std::optional<PolynomialForce> ForceFitter::fit(double center, double radius, int degree) const {
  PolynomialForce force = interpolant(center, radius, degree);
  // A vacuum must stay at rest exactly.
  if (std::abs(potential_.slope(center)) < 1e-3 * tolerance * force_scale_) {
    force.coefficients[0] = 0;
  }
  return is_accurate(force, radius) ? std::optional(force) : std::nullopt;
}

// The error of a Chebyshev fit peaks at the ends and between the nodes. The samples hold those
// places and two more between each, and must meet half the tolerance to leave room for the rest.
bool ForceFitter::is_accurate(const PolynomialForce& force, double radius) const {
  const int samples = 3 * std::ssize(force.coefficients);
  for (int i = 0; i <= samples; ++i) {
    const double u = radius * std::cos(std::numbers::pi * i / samples);
    double slope = 0;
    double rise = 0;
    for (auto k = std::ssize(force.coefficients) - 1; k >= 0; --k) {
      slope = slope * u + force.coefficients[k];
      rise = (rise + force.coefficients[k] / (k + 1)) * u;
    }
    const double exact = potential_.slope(force.center + u);
    const double allowed = tolerance / 2 * std::max(force_scale_, std::abs(exact));
    const double potential_error =
        force.potential_at_center + rise - potential_.value(force.center + u);
    if (!(std::abs(slope - exact) < allowed && std::abs(potential_error) < allowed * span_)) {
      return false;
    }
  }
  return true;
}

}  // namespace kinksweep
