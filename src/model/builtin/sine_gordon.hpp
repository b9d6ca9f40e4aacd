#pragma once

#include <cmath>
#include <numbers>

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// V = 1 − cos φ, with the kink from 0 to 2π.
class SineGordon final : public Potential, public KinkProfile {
 public:
  [[nodiscard]] double value(double f) const override { return 2 * std::pow(std::sin(f / 2), 2); }
  [[nodiscard]] double slope(double f) const override { return std::sin(f); }
  [[nodiscard]] double curvature(double f) const override { return std::cos(f); }

  [[nodiscard]] Sector sector() const { return {{0, 1, -pi, pi}, {2 * pi, 1, pi, 3 * pi}}; }

  [[nodiscard]] double kink(double x) const override { return 4 * std::atan(std::exp(x)); }
  [[nodiscard]] double kink_slope(double x) const override { return 2 / std::cosh(x); }
  [[nodiscard]] double kink_mass() const override { return 8; }

 private:
  static constexpr double pi = std::numbers::pi;
};

}  // namespace kinksweep
