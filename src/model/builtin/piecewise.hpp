#pragma once

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// The triple well of arXiv:2408.00945, made of parabolas: vacua at 0 (mass A) and ±λ (mass C),
/// joined by barriers of curvature −1 with their tops at ±1.
class Piecewise final : public Potential, public KinkProfile {
 public:
  Piecewise(double a2, double c2);

  [[nodiscard]] double value(double field) const override;
  [[nodiscard]] double slope(double field) const override;
  [[nodiscard]] double curvature(double field) const override;
  [[nodiscard]] std::vector<Force> forces() const override;
  [[nodiscard]] Sector sector() const;
  [[nodiscard]] double kink(double x) const override;
  [[nodiscard]] double kink_slope(double x) const override;
  [[nodiscard]] double kink_mass() const override;
  [[nodiscard]] double kink_center() const override { return center_; }
  /// D is the gap between the two wells of V″.
  [[nodiscard]] double separation_inset(Pair pair) const override;
  [[nodiscard]] bool is_smooth() const override { return false; }
  [[nodiscard]] std::vector<double> corners(double from, double to) const override;
  [[nodiscard]] std::optional<SquareWell> square_well() const override {
    return SquareWell{x1_, x2_, -1};
  }

 private:
  double a2_, c2_;
  double a_, c_;
  double k_;
  double phi1_, phi2_, lambda_;
  double x1_, center_, x2_;
};

}  // namespace kinksweep
