#pragma once

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"
#include "support/error.hpp"

namespace kinksweep {

/// V = tanh²R (1 − cos φ) + 4 sech²R (1 + cos(φ/2)). The kink from −2π to 2π is the sum of two
/// sine-Gordon kinks at x = ±R. For sinh R > 1 a false vacuum at φ = 0 splits the barrier in two.
class DoubleSineGordon final : public Potential, public KinkProfile {
 public:
  explicit DoubleSineGordon(double r)
      : r_(r),
        tanh2_(std::pow(std::tanh(r), 2)),
        sech2_(std::pow(std::cosh(r), -2)),
        top_(tanh2_ > sech2_ ? 2 * std::acos(sech2_ / tanh2_) : 0) {
    if (!(r >= 0 && r <= 8)) {
      throw KeyError("r", fmt::format("r = {} is out of range; give a number from 0 to 8 (beyond "
                                      "that the kink falls apart into two sine-Gordon kinks)",
                                      r));
    }
  }

  [[nodiscard]] double value(double f) const override {
    return 2 * tanh2_ * std::pow(std::sin(f / 2), 2) + 8 * sech2_ * std::pow(std::cos(f / 4), 2);
  }
  [[nodiscard]] double slope(double f) const override {
    return tanh2_ * std::sin(f) - 2 * sech2_ * std::sin(f / 2);
  }
  [[nodiscard]] double curvature(double f) const override {
    return tanh2_ * std::cos(f) - sech2_ * std::cos(f / 2);
  }

  [[nodiscard]] Sector sector() const {
    return {{-2 * pi, 1, top_ - 4 * pi, -top_}, {2 * pi, 1, top_, 4 * pi - top_}};
  }

  [[nodiscard]] double kink(double x) const override {
    return 4 * std::atan(std::sinh(x) / std::cosh(r_));
  }
  [[nodiscard]] double kink_slope(double x) const override {
    return 2 / std::cosh(x - r_) + 2 / std::cosh(x + r_);
  }
  [[nodiscard]] double kink_mass() const override {
    return r_ == 0 ? 32 : 16 + 32 * r_ / std::sinh(2 * r_);
  }

 private:
  static constexpr double pi = std::numbers::pi;
  double r_, tanh2_, sech2_, top_;
};

}  // namespace kinksweep
