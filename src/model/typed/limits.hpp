#pragma once

#include <vector>

#include "formula/evaluator.hpp"
#include "support/jet.hpp"

namespace kinksweep {

/// A formula that takes its limit wherever it reads 0/0 or 0·∞, as sin φ / φ and φ² ln φ² do at 0.
class FormulaWithLimits {
 public:
  /// It looks between the two vacua, and as far beyond them as a table of the force goes.
  FormulaWithLimits(Expression expression, double low, double high);

  [[nodiscard]] const Expression& expression() const { return expression_; }
  [[nodiscard]] Jet at(double field) const;
  /// V and V′ alone, which are far quicker without V″.
  [[nodiscard]] double value(double field) const { return part_of(field, value_, &Jet::value); }
  [[nodiscard]] double slope(double field) const { return part_of(field, slope_, &Jet::first); }
  /// Where V and V′ have limits, but no short polynomial follows V′, ascending.
  [[nodiscard]] const std::vector<double>& rough_points() const { return rough_points_; }

 private:
  /// Near a removable singularity a formula loses its digits, so a polynomial stands in for it.
  struct Patch {
    double center;
    double radius;
    /// Of V, in powers of (φ − center) / radius.
    std::vector<double> coefficients;

    [[nodiscard]] Jet at(double field) const;
  };

  [[nodiscard]] Jet as_written(double field) const;
  [[nodiscard]] double part_of(double field, const Evaluator& alone, double Jet::*part) const;
  [[nodiscard]] Patch interpolant(double center, double radius, int terms) const;
  [[nodiscard]] bool follows_formula(const Patch& patch) const;
  void patch_if_removable(double center);
  [[nodiscard]] bool is_rough(double field) const;

  Expression expression_;
  /// Of V, V′ and V″.
  Evaluator evaluator_;
  Evaluator value_, slope_;
  double span_;
  /// The largest |V′| between the vacua.
  double force_scale_ = 0;
  std::vector<Patch> patches_;
  std::vector<double> rough_points_;
};

}  // namespace kinksweep
