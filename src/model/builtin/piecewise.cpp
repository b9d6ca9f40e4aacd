#include "model/builtin/piecewise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/error.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

double squared_mass(const char* name, double value) {
  if (!(value > 0) || !std::isfinite(value)) {
    throw KeyError(name,
                   fmt::format("{} = {} is a squared mass; give a number above 0", name, value));
  }
  return value;
}

}  // namespace

Piecewise::Piecewise(double a2, double c2)
    : a2_(squared_mass("a2", a2)),
      c2_(squared_mass("c2", c2)),
      a_(std::sqrt(a2)),
      c_(std::sqrt(c2)),
      k_(a_ / std::sqrt(1 + a2)),
      phi1_(1 / (1 + a2)),
      phi2_(1 + k_ * c_ / std::sqrt(1 + c2)),
      lambda_(1 + k_ * std::sqrt(1 + c2) / c_),
      x1_(-std::log1p(a2) / a_),
      center_(x1_ + std::atan(a_)),
      x2_(center_ + std::atan(c_)) {}

double Piecewise::value(double field) const {
  const double size = std::abs(field);
  if (size < phi1_) {
    return a2_ * size * size / 2;
  }
  if (size < phi2_) {
    return (k_ * k_ - (size - 1) * (size - 1)) / 2;
  }
  return c2_ * (size - lambda_) * (size - lambda_) / 2;
}

double Piecewise::slope(double field) const {
  const double size = std::abs(field);
  return std::copysign(1.0, field) *
         std::max(std::min(a2_ * size, 1 - size), c2_ * (size - lambda_));
}

double Piecewise::curvature(double field) const {
  const double size = std::abs(field);
  if (size < phi1_) {
    return a2_;
  }
  return size < phi2_ ? -1 : c2_;
}

std::vector<Force> Piecewise::forces() const {
  return {PolynomialForce{0, phi1_, 0, {0, a2_}},
          PolynomialForce{lambda_, lambda_ - phi2_, 0, {0, c2_}},
          PolynomialForce{-lambda_, lambda_ - phi2_, 0, {0, c2_}},
          TripleWellForce{a2_, c2_, lambda_}};
}

std::vector<double> Piecewise::corners(double from, double to) const {
  std::vector<double> found = {-phi2_, -phi1_, phi1_, phi2_};
  std::erase_if(found, [&](double field) { return field < from || field > to; });
  return found;
}

Sector Piecewise::sector() const { return {{0, a_, -1, 1}, {lambda_, c_, 1, infinity}}; }

double Piecewise::kink(double x) const {
  if (x < x1_) {
    return std::exp(a_ * x);
  }
  if (x < x2_) {
    return 1 + k_ * std::sin(x - center_);
  }
  return lambda_ + (phi2_ - lambda_) * std::exp(-c_ * (x - x2_));
}

double Piecewise::kink_slope(double x) const {
  if (x < x1_) {
    return a_ * std::exp(a_ * x);
  }
  if (x < x2_) {
    return k_ * std::cos(x - center_);
  }
  return c_ * (lambda_ - phi2_) * std::exp(-c_ * (x - x2_));
}

// M = ∫ φ′² dx, piece by piece.
double Piecewise::kink_mass() const {
  const double low_tail = a_ * phi1_ * phi1_ / 2;
  const double core = k_ * k_ * (x2_ - x1_ + a_ / (1 + a2_) + c_ / (1 + c2_)) / 2;
  const double high_tail = c_ * (lambda_ - phi2_) * (lambda_ - phi2_) / 2;
  return low_tail + core + high_tail;
}

double Piecewise::separation_inset(Pair pair) const {
  return pair == Pair::kink_antikink ? x2_ - center_ : center_ - x1_;
}

}  // namespace kinksweep
