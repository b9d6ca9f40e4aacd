#pragma once

#include "model/kink_profile.hpp"
#include "model/landscape.hpp"
#include "model/limits.hpp"
#include "model/model.hpp"

namespace kinksweep {

/// A potential given as a formula, less its value at the vacua.
class Custom final : public Model {
 public:
  /// Throws KeyError unless `low` and `high` are joined by a kink that the solver can handle.
  Custom(Expression potential, double low, double high);

  [[nodiscard]] double potential(double f) const override { return at(f).value - land_.floor; }
  [[nodiscard]] double slope(double f) const override { return at(f).first; }
  [[nodiscard]] double curvature(double f) const override { return at(f).second; }
  [[nodiscard]] std::vector<Force> forces() const override { return forces_; }
  [[nodiscard]] bool is_smooth() const override { return is_smooth_; }
  [[nodiscard]] std::vector<double> corners(double from, double to) const override;

  [[nodiscard]] Vacuum low_vacuum() const override { return land_.low; }
  [[nodiscard]] Vacuum high_vacuum() const override { return land_.high; }

  [[nodiscard]] double kink(double x) const override { return profile_.field(x); }
  [[nodiscard]] double kink_slope(double x) const override { return profile_.slope(x); }
  [[nodiscard]] double kink_mass() const override { return profile_.mass(); }

 private:
  [[nodiscard]] Jet at(double field) const { return formula_.at(field); }
  [[nodiscard]] Landscape survey(double low, double high) const;
  [[nodiscard]] std::vector<Force> choose_forces() const;

  // Each is built from those above it.
  FormulaWithLimits formula_;
  bool is_smooth_;
  Landscape land_;
  std::vector<Force> forces_;
  KinkProfile profile_;
};

}  // namespace kinksweep
