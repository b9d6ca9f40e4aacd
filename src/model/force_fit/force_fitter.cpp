#include "model/force_fit/force_fitter.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace kinksweep {
namespace {

// The coefficients of tᵏ in the polynomial through f at the Chebyshev points of [−1, 1].
template <class Function>
std::vector<double> chebyshev_interpolant(Function f, int terms) {
  // The weights of the Chebyshev polynomials, which follow T(k+1) = 2t T(k) − T(k−1).
  std::vector<double> weights(terms);
  for (int j = 0; j < terms; ++j) {
    const double t = std::cos(std::numbers::pi * (j + 0.5) / terms);
    const double value = 2 * f(t) / terms;
    double previous = t;
    double current = 1;
    for (double& weight : weights) {
      weight += value * current;
      previous = std::exchange(current, 2 * t * current - previous);
    }
  }
  weights[0] /= 2;

  // The same recurrence on their coefficients.
  std::vector<double> sum(terms);
  std::vector<double> previous(terms + 1);
  std::vector<double> current(terms + 1);
  previous[1] = current[0] = 1;
  for (const double weight : weights) {
    previous[0] = -previous[0];
    for (int k = 0; k < terms; ++k) {
      sum[k] += weight * current[k];
      previous[k + 1] = 2 * current[k] - previous[k + 1];
    }
    std::swap(previous, current);
  }
  return sum;
}

}  // namespace

ForceFitter::ForceFitter(const Model& model)
    : model_(model), span_(model.high_vacuum().field - model.low_vacuum().field) {
  constexpr int samples = 128;
  for (int i = 1; i < samples; ++i) {
    const double field = model.low_vacuum().field + span_ * i / samples;
    force_scale_ = std::max(force_scale_, std::abs(model.slope(field)));
  }
}

PolynomialForce ForceFitter::interpolant(double center, double radius, int degree) const {
  PolynomialForce force{
      center, radius, model_.potential(center),
      chebyshev_interpolant([&](double t) { return model_.slope(center + radius * t); },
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
  const double below = model_.potential(center - radius);
  const double missed =
      (model_.potential(center + radius) - below - rise(radius) + rise(-radius)) / (2 * radius);
  force.coefficients[0] += missed;
  force.potential_at_center = below - rise(-radius);
  const double steepest = std::max({force_scale_, std::abs(model_.slope(center - radius)),
                                    std::abs(model_.slope(center + radius))});
  return std::abs(missed) < steepest ? std::optional(force) : std::nullopt;
}

std::optional<PolynomialForce> ForceFitter::fit(double center, double radius, int degree) const {
  PolynomialForce force = interpolant(center, radius, degree);
  // A vacuum must stay at rest exactly.
  if (std::abs(model_.slope(center)) < 1e-3 * tolerance * force_scale_) {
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
    const double exact = model_.slope(force.center + u);
    const double allowed = tolerance / 2 * std::max(force_scale_, std::abs(exact));
    const double potential_error =
        force.potential_at_center + rise - model_.potential(force.center + u);
    if (!(std::abs(slope - exact) < allowed && std::abs(potential_error) < allowed * span_)) {
      return false;
    }
  }
  return true;
}

}  // namespace kinksweep
