#pragma once

#include "model/potential.hpp"
#include "model/sector.hpp"
#include "model/typed/limits.hpp"

namespace kinksweep {

/// A potential given as a formula in phi, less its value at the vacua.
class TypedPotential final : public Potential {
 public:
  /// Throws KeyError unless `low` and `high` are a sector that the solver can handle.
  TypedPotential(Expression formula, double low, double high);

  [[nodiscard]] double value(double field) const override {
    return formula_.value(field) - offset_;
  }
  [[nodiscard]] double slope(double field) const override { return formula_.slope(field); }
  [[nodiscard]] double curvature(double field) const override { return jet(field).second; }
  [[nodiscard]] Jet jet(double field) const override { return formula_.at(field) - Jet{offset_}; }
  [[nodiscard]] std::vector<Force> forces() const override { return forces_; }
  [[nodiscard]] bool is_smooth() const override { return is_smooth_; }
  [[nodiscard]] std::vector<double> corners(double from, double to) const override;

  [[nodiscard]] const Sector& sector() const { return sector_; }

 private:
  [[nodiscard]] std::vector<Force> choose_forces() const;

  FormulaWithLimits formula_;
  double offset_ = 0;
  bool is_smooth_;
  Sector sector_;
  std::vector<Force> forces_;
};

}  // namespace kinksweep
