#pragma once

#include <vector>

#include "model/force.hpp"
#include "support/jet.hpp"

namespace kinksweep {

/// V(φ). It never changes once built, so threads may share it.
class Potential {
 public:
  virtual ~Potential() = default;

  [[nodiscard]] virtual double value(double field) const = 0;
  /// V′
  [[nodiscard]] virtual double slope(double field) const = 0;
  /// V″
  [[nodiscard]] virtual double curvature(double field) const = 0;
  /// All three, which a formula gives for the price of one.
  [[nodiscard]] virtual Jet jet(double field) const {
    return {value(field), slope(field), curvature(field)};
  }

  /// V′ in forms that vectorize, cheapest first. Empty if they are to be fitted when needed.
  [[nodiscard]] virtual std::vector<Force> forces() const { return {}; }

  /// Whether V has all its derivatives, without which a scheme of high order gains nothing.
  [[nodiscard]] virtual bool is_smooth() const { return true; }

  /// The fields between these two at which V′ or V″ may jump, ascending.
  [[nodiscard]] virtual std::vector<double> corners(double /*from*/, double /*to*/) const {
    return {};
  }
};

}  // namespace kinksweep
