#pragma once

#include <optional>

#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// Fits polynomials to V′, and checks them against V′ and V.
class ForceFitter {
 public:
  /// The error allowed in V′, as a fraction of its largest size between the vacua, or of its
  /// local size where that is greater. V is held to the same over the distance between the vacua.
  static constexpr double tolerance = 1e-10;

  /// The potential must outlive the fitter.
  ForceFitter(const Potential& potential, const Sector& sector);

  /// The polynomial through V′ at the Chebyshev points of center ± radius, if it is accurate.
  [[nodiscard]] std::optional<PolynomialForce> fit(double center, double radius, int degree) const;

  /// The same across a corner of V, where no polynomial is accurate. It does the exact work over
  /// center ± radius instead. Returns nothing if V jumps there.
  [[nodiscard]] std::optional<PolynomialForce> bridge(double center, double radius,
                                                      int degree) const;

  /// Whether the force, evaluated as the stencils do, is within the tolerance over center ± radius.
  [[nodiscard]] bool is_accurate(const PolynomialForce& force, double radius) const;

 private:
  [[nodiscard]] PolynomialForce interpolant(double center, double radius, int degree) const;

  const Potential& potential_;
  double span_;
  double force_scale_ = 0;
};

}  // namespace kinksweep
