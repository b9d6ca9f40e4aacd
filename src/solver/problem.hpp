#pragma once

#include <vector>

#include "model/initial_field.hpp"
#include "model/potential.hpp"
#include "solver/boundary.hpp"
#include "solver/lattice.hpp"

namespace kinksweep {

/// All that a solver is given: φ_tt − φ_xx + V′(φ) = 0 on a lattice between two boundaries, and how
/// the field starts.
struct Problem {
  /// It must outlive the solver.
  const Potential& potential;
  /// Two vacua, from which the solver takes its scales of length, time and field.
  Sector sector;
  /// V′ as the stencils take it; see LatticeForces.
  std::vector<Force> forces;
  Lattice lattice;
  Boundaries boundaries;
  InitialField start;

  [[nodiscard]] double damping(double x) const {
    return damping_rate(boundaries, lattice.scheme, x);
  }
  /// A field this close to an outer vacuum counts as not yet reached.
  [[nodiscard]] double silence() const { return 5e-15 * sector.span(); }
};

}  // namespace kinksweep
