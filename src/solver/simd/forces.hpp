#pragma once

#include "solver/simd/lanes.hpp"

// Each force, without branches. drive(u, old) = self · u − kick · V′(u) − old is the part of a
// site's update that it owes to its own past.

namespace kinksweep::KINKSWEEP_ISA {

struct DriveWeights {
  double self = 0;
  double kick = 0;
};

inline double self_weight(const Spacings& spacings) { return 2 - 2 * spacings.coupling; }

/// Of the second-order step, in which `old` is u⁻.
inline DriveWeights weights_of(const Spacings& spacings) {
  return {self_weight(spacings), spacings.dt * spacings.dt};
}

/// Σ coefficients[first + 2k] · squareᵏ, up to coefficients[last].
template <int first, int last, class T>
T every_other_term(const double* coefficients, T square) {
  T value = as<T>(coefficients[last]);
#pragma GCC unroll 16
  for (int k = last - 2; k >= first; k -= 2) {
    value = mul_add(value, square, as<T>(coefficients[k]));
  }
  return value;
}

/// Of odd degree. Its even and odd terms are summed side by side, which halves the chain of
/// operations that wait for each other. A symmetric one has no even terms and holds everywhere.
template <int degree, bool symmetric = false>
class Polynomial {
 public:
  static constexpr bool bounded = !symmetric;

  Polynomial(const ForceView& force, DriveWeights weights) : base_(force.potentials[0]) {
    for (int k = 0; k <= degree; ++k) {
      slope_[k] = k < force.terms ? force.coefficients[k] : 0;
      potential_[k] = slope_[k] * (1.0 / (k + 1));
      drive_[k] = -weights.kick * slope_[k];
    }
    drive_[1] += weights.self;
  }

  [[nodiscard]] Row drive(Row u, Row old) const {
    const Row odd = every_other_term<1, degree>(drive_, u * u);
    if constexpr (symmetric) {
      return mul_add(odd, u, -old);
    }
    return mul_add(odd, u, every_other_term<0, degree - 1>(drive_, u * u) - old);
  }
  [[nodiscard]] double slope(double u) const { return sum_of(slope_, u); }
  [[nodiscard]] double potential(double u) const {
    return mul_add(sum_of(potential_, u), u, base_);
  }

 private:
  static double sum_of(const double* coefficients, double u) {
    const double odd = every_other_term<1, degree>(coefficients, u * u);
    return symmetric ? odd * u
                     : mul_add(odd, u, every_other_term<0, degree - 1>(coefficients, u * u));
  }

  double base_;
  double slope_[degree + 1];
  double potential_[degree + 1];
  double drive_[degree + 1];
};

class Linear {
 public:
  static constexpr bool bounded = true;

  Linear(const ForceView& force, DriveWeights weights)
      : base_(force.potentials[0]),
        mass_squared_(force.coefficients[1]),
        self_(weights.self - weights.kick * mass_squared_) {}

  [[nodiscard]] Row drive(Row u, Row old) const { return mul_add(broadcast(self_), u, -old); }
  [[nodiscard]] double slope(double u) const { return mass_squared_ * u; }
  [[nodiscard]] double potential(double u) const {
    return mul_add(mass_squared_ / 2 * u, u, base_);
  }

 private:
  double base_, mass_squared_, self_;
};

class TripleWell {
 public:
  static constexpr bool bounded = false;

  TripleWell(const ForceView& force, DriveWeights weights)
      : a2_(force.coefficients[0]),
        c2_(force.coefficients[1]),
        lambda_(force.coefficients[2]),
        self_(weights.self),
        dt2_(weights.kick) {}

  // V′ is odd, and so is the drive's part in u. On each branch that is one multiply-add of |u|,
  // and the sign of −dt² turns min into max.
  [[nodiscard]] Row drive(Row u, Row old) const {
    const Row size = magnitude(u);
    const Row low_well = (self_ - dt2_ * a2_) * size;
    const Row barrier = mul_add(broadcast(self_ + dt2_), size, broadcast(-dt2_));
    const Row high_well =
        mul_add(broadcast(self_ - dt2_ * c2_), size, broadcast(dt2_ * c2_ * lambda_));
    return times_sign(smaller(larger(low_well, barrier), high_well), u) - old;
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

  Table(const ForceView& force, DriveWeights weights)
      : force_(force),
        width_(2 * force.radius / force.pieces),
        self_(weights.self),
        kick_(weights.kick) {}

  [[nodiscard]] Row drive(Row u, Row old) const {
    Row slopes = {};
    for (int lane = 0; lane < lanes; ++lane) {
      slopes[lane] = slope(u[lane]);
    }
    return mul_add(broadcast(-kick_), slopes, mul_add(broadcast(self_), u, -old));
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
  double width_, self_, kick_;
};

template <bool symmetric, int degree, int... higher, class Work>
auto with_polynomial(const ForceView& force, DriveWeights weights, Work work) {
  if constexpr (sizeof...(higher) > 0) {
    if (force.terms > degree + 1) {
      return with_polynomial<symmetric, higher...>(force, weights, work);
    }
  }
  return work(Polynomial<degree, symmetric>(force, weights));
}

/// Calls `work` with the class that computes this force, which is not a triple well.
template <class Work>
auto with_smooth_force(const ForceView& force, DriveWeights weights, Work work) {
  if (force.kind == ForceView::Kind::table) {
    return work(Table(force, weights));
  }
  if (force.kind == ForceView::Kind::linear) {
    return work(Linear(force, weights));
  }
  if (force.kind == ForceView::Kind::odd_polynomial) {
    return with_polynomial<true, 3, 5, max_odd_degree>(force, weights, work);
  }
  return with_polynomial<false, 3, 5, 7, 11, 15, 23, 31>(force, weights, work);
}

template <class Work>
auto with_force(const ForceView& force, DriveWeights weights, Work work) {
  if (force.kind == ForceView::Kind::triple_well) {
    return work(TripleWell(force, weights));
  }
  return with_smooth_force(force, weights, work);
}

}  // namespace kinksweep::KINKSWEEP_ISA
