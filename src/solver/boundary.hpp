#pragma once

#include <cmath>

#include "solver/lattice.hpp"

namespace kinksweep {

/// One end of the line that a solver holds. The field has φ_x = 0 there.
struct Boundary {
  enum class Kind {
    /// The field goes on beyond it as its mirror image, which counts in every integral.
    mirror,
    /// A damping layer before it takes up what arrives, as if the line had no end.
    absorbing
  };

  Kind kind;
  double x;
  double layer_width = 0;

  /// The |x| from which the layer runs to the end.
  [[nodiscard]] double layer_start() const { return std::abs(x) - layer_width; }
};

struct Boundaries {
  Boundary left;
  Boundary right;
};

/// The box of the lattice with a layer at each end. An even field has a mirror at x = 0 in place of
/// the left half. `length` is the core length, which sets the layers' width.
Boundaries open_box(const Lattice& lattice, double length, bool is_even);

/// The |x| at which the layers of that box start.
double damping_start(const Lattice& lattice, double length);

/// Γ(x) in φ_tt + Γ φ_t − φ_xx + V′ = 0.
double damping_rate(const Boundaries& boundaries, SchemeKind scheme, double x);

}  // namespace kinksweep
