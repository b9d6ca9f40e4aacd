#pragma once

#include <variant>
#include <vector>

namespace kinksweep {

// The forms of V′(φ) that the stencils can vectorize.

/// V′(center + u) = Σ coefficients[k] uᵏ for |u| ≤ radius, which may be infinite.
/// About a vacuum, coefficients[0] is exactly zero.
struct PolynomialForce {
  static constexpr int max_degree = 31;
  double center;
  double radius;
  double potential_at_center;
  std::vector<double> coefficients;
};

/// V′(φ) = sign(φ) max(min(a2 |φ|, 1 − |φ|), c2 (|φ| − lambda)) for every φ.
struct TripleWellForce {
  double a2;
  double c2;
  double lambda;
};

/// Equal pieces that cover |φ − center| ≤ radius. With s = φ − (the middle of piece p),
/// V′ = Σ coefficients[p * terms + k] sᵏ, and V = potentials[p] at s = 0.
struct TabulatedForce {
  static constexpr int terms = 6;
  double center;
  double radius;
  std::vector<double> coefficients;
  std::vector<double> potentials;
};

using Force = std::variant<PolynomialForce, TripleWellForce, TabulatedForce>;

}  // namespace kinksweep
