#pragma once

#include "solver/stencils/lanes.hpp"

// Each force, without branches. drive(u, u⁻) = (2 − 2 (dt/dx)²) u − dt² V′(u) − u⁻ is the part of
// the next time level that a site owes to its own past.

namespace kinksweep::KINKSWEEP_ISA {

inline double self_weight(const Scheme& scheme) { return 2 - 2 * scheme.coupling; }

template <int degree>
class Polynomial {
 public:
  static constexpr bool bounded = true;

  Polynomial(const ForceView& force, const Scheme& scheme) : base_(force.potentials[0]) {
    for (int k = 0; k <= degree; ++k) {
      slope_[k] = k < force.terms ? force.coefficients[k] : 0;
      potential_[k] = slope_[k] / (k + 1);
      drive_[k] = -scheme.dt * scheme.dt * slope_[k];
    }
    drive_[1] += self_weight(scheme);
  }

  [[nodiscard]] double drive(double u, double old) const { return horner(drive_, u) - old; }
  [[nodiscard]] double slope(double u) const { return horner(slope_, u); }
  [[nodiscard]] double potential(double u) const {
    return mul_add(horner(potential_, u), u, base_);
  }

 private:
  static double horner(const double* coefficients, double u) {
    double value = coefficients[degree];
#pragma GCC unroll 32
    for (int k = degree - 1; k >= 0; --k) {
      value = mul_add(value, u, coefficients[k]);
    }
    return value;
  }

  double base_;
  double slope_[degree + 1];
  double potential_[degree + 1];
  double drive_[degree + 1];
};

class TripleWell {
 public:
  static constexpr bool bounded = false;

  TripleWell(const ForceView& force, const Scheme& scheme)
      : a2_(force.coefficients[0]),
        c2_(force.coefficients[1]),
        lambda_(force.coefficients[2]),
        self_(self_weight(scheme)),
        dt2_(scheme.dt * scheme.dt) {}

  // V′ is odd, and so is the drive's part in u. On each branch that is one multiply-add of |u|,
  // and the sign of −dt² turns min into max.
  [[nodiscard]] double drive(double u, double old) const {
    const double size = magnitude(u);
    const double low_well = (self_ - dt2_ * a2_) * size;
    const double barrier = mul_add(self_ + dt2_, size, -dt2_);
    const double high_well = mul_add(self_ - dt2_ * c2_, size, dt2_ * c2_ * lambda_);
    return mul_add(smaller(larger(low_well, barrier), high_well), __builtin_copysign(1.0, u), -old);
  }

  [[nodiscard]] double slope(double u) const {
    const double size = magnitude(u);
    return larger(smaller(a2_ * size, 1 - size), c2_ * (size - lambda_)) *
           __builtin_copysign(1.0, u);
  }

  // The low well's parabola, bent at φ₁ and again at φ₂.
  [[nodiscard]] double potential(double u) const {
    const double size = magnitude(u);
    const double past_phi1 = larger(size - 1 / (1 + a2_), 0.0);
    const double past_phi2 = larger(size - (1 + c2_ * lambda_) / (1 + c2_), 0.0);
    return (a2_ * size * size - (1 + a2_) * past_phi1 * past_phi1 +
            (1 + c2_) * past_phi2 * past_phi2) /
           2;
  }

 private:
  double a2_, c2_, lambda_, self_, dt2_;
};

class Table {
 public:
  static constexpr bool bounded = true;
  static constexpr int terms = 6;

  Table(const ForceView& force, const Scheme& scheme)
      : force_(force),
        width_(2 * force.radius / force.pieces),
        self_(self_weight(scheme)),
        dt2_(scheme.dt * scheme.dt) {}

  [[nodiscard]] double drive(double u, double old) const {
    return mul_add(-dt2_, slope(u), mul_add(self_, u, -old));
  }

  [[nodiscard]] double slope(double u) const {
    const int piece = piece_of(u);
    const double s = u - middle_of(piece);
    double value = 0;
#pragma GCC unroll 8
    for (int k = terms - 1; k >= 0; --k) {
      value = mul_add(value, s, force_.coefficients[piece * terms + k]);
    }
    return value;
  }

  [[nodiscard]] double potential(double u) const {
    const int piece = piece_of(u);
    const double s = u - middle_of(piece);
    double value = 0;
#pragma GCC unroll 8
    for (int k = terms - 1; k >= 0; --k) {
      value = mul_add(value, s, force_.coefficients[piece * terms + k] / (k + 1));
    }
    return mul_add(value, s, force_.potentials[piece]);
  }

 private:
  // The clamp only keeps the index in the table: steps that leave its range are thrown away.
  [[nodiscard]] int piece_of(double u) const {
    const double place = (u + force_.radius) * (1 / width_);
    return static_cast<int>(smaller(larger(place, 0.0), force_.pieces - 1.0));
  }
  [[nodiscard]] double middle_of(int piece) const { return (piece + 0.5) * width_ - force_.radius; }

  ForceView force_;
  double width_, self_, dt2_;
};

template <int degree, int... higher, class Work>
auto with_polynomial(const ForceView& force, const Scheme& scheme, Work work) {
  if constexpr (sizeof...(higher) > 0) {
    if (force.terms > degree + 1) {
      return with_polynomial<higher...>(force, scheme, work);
    }
  }
  return work(Polynomial<degree>(force, scheme));
}

/// Calls `work` with the class that computes this force.
template <class Work>
auto with_force(const ForceView& force, const Scheme& scheme, Work work) {
  if (force.kind == ForceView::Kind::triple_well) {
    return work(TripleWell(force, scheme));
  }
  if (force.kind == ForceView::Kind::table) {
    return work(Table(force, scheme));
  }
  return with_polynomial<1, 3, 5, 7, 9, 11, 15, 23, 31>(force, scheme, work);
}

}  // namespace kinksweep::KINKSWEEP_ISA
