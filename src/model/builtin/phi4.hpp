#pragma once

#include <cmath>

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"
#include "support/missing.hpp"

namespace kinksweep {

/// V = ½ (1 − φ²)², with the kink from −1 to 1.
class Phi4 final : public Potential, public KinkProfile {
 public:
  [[nodiscard]] double value(double f) const override { return std::pow(1 - f * f, 2) / 2; }
  [[nodiscard]] double slope(double f) const override { return 2 * f * (f * f - 1); }
  [[nodiscard]] double curvature(double f) const override { return 6 * f * f - 2; }
  [[nodiscard]] std::vector<Force> forces() const override {
    return {PolynomialForce{0, infinity, 0.5, {0, -2, 0, 2}}};
  }

  [[nodiscard]] Sector sector() const { return {{-1, 2, -infinity, 0}, {1, 2, 0, infinity}}; }

  [[nodiscard]] double kink(double x) const override { return std::tanh(x); }
  [[nodiscard]] double kink_slope(double x) const override { return std::pow(std::cosh(x), -2); }
  [[nodiscard]] double kink_mass() const override { return 4.0 / 3; }
};

}  // namespace kinksweep
