#pragma once

#include "solver/lattice.hpp"
#include "support/fields.hpp"

namespace kinksweep {

/// How a collision is computed, as opposed to which one it is.
struct Numerics {
  Lattice lattice;
  double energy_tolerance = 1e-3;
  /// End the run once the outcome is certain.
  bool stop_early = false;

  bool operator==(const Numerics&) const = default;
};

void each_field(Either<Numerics> auto& numerics, auto&& visit) {
  visit("dx", numerics.lattice.dx);
  visit("dt", numerics.lattice.dt);
  visit("half_width", numerics.lattice.half_width);
  visit("t_max", numerics.lattice.t_max);
  visit("sample_interval", numerics.lattice.sample_interval);
  visit("energy_tolerance", numerics.energy_tolerance);
  visit("stop_early", numerics.stop_early);
}

}  // namespace kinksweep
