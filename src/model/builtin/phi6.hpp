#pragma once

#include <cmath>
#include <numbers>

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"
#include "support/missing.hpp"

namespace kinksweep {

/// V = ½ φ² (1 − φ²)², with the kink from 0 to 1.
class Phi6 final : public Potential, public KinkProfile {
 public:
  [[nodiscard]] double value(double f) const override { return std::pow(f * (1 - f * f), 2) / 2; }
  [[nodiscard]] double slope(double f) const override { return f * (1 - f * f) * (1 - 3 * f * f); }
  [[nodiscard]] double curvature(double f) const override { return 1 + f * f * (15 * f * f - 12); }
  [[nodiscard]] std::vector<Force> forces() const override {
    return {PolynomialForce{0, infinity, 0, {0, 1, 0, -4, 0, 3}}};
  }

  [[nodiscard]] Sector sector() const { return {{0, 1, -top, top}, {1, 2, top, infinity}}; }

  /// √((1 + tanh x) / 2), moved by ½ ln 2 to cross the top of the barrier at x = 0.
  [[nodiscard]] double kink(double x) const override {
    return 1 / std::sqrt(1 + 2 * std::exp(-2 * x));
  }
  [[nodiscard]] double kink_slope(double x) const override {
    return kink(x) / (1 + std::exp(2 * x) / 2);
  }
  [[nodiscard]] double kink_mass() const override { return 0.25; }

 private:
  static constexpr double top = std::numbers::inv_sqrt3;
};

}  // namespace kinksweep
