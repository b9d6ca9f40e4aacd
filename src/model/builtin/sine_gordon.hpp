#pragma once

#include <cmath>
#include <numbers>

#include "model/force_fit/fitted_forces.hpp"
#include "model/model.hpp"

namespace kinksweep {

/// V = 1 − cos φ, with the kink from 0 to 2π.
class SineGordon final : public Model {
 public:
  [[nodiscard]] double potential(double f) const override {
    return 2 * std::pow(std::sin(f / 2), 2);
  }
  [[nodiscard]] double slope(double f) const override { return std::sin(f); }
  [[nodiscard]] double curvature(double f) const override { return std::cos(f); }
  [[nodiscard]] std::vector<Force> forces() const override { return fitted_forces(*this); }

  [[nodiscard]] Vacuum low_vacuum() const override { return {0, 1, -pi, pi}; }
  [[nodiscard]] Vacuum high_vacuum() const override { return {2 * pi, 1, pi, 3 * pi}; }

  [[nodiscard]] double kink(double x) const override { return 4 * std::atan(std::exp(x)); }
  [[nodiscard]] double kink_slope(double x) const override { return 2 / std::cosh(x); }
  [[nodiscard]] double kink_mass() const override { return 8; }

 private:
  static constexpr double pi = std::numbers::pi;
};

}  // namespace kinksweep
