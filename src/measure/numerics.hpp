#pragma once

#include "solver/lattice.hpp"
#include "support/fields.hpp"

namespace kinksweep {

/// What the `precise` preset leaves to the program. Where a flag is set, the lattice's own value
/// asks for nothing: it is a default, or what the point last ran with.
struct AutomaticLattice {
  bool scheme = false;
  bool dx = false;
  bool dt = false;
  bool half_width = false;
  /// Multiplies the spacings that the program chooses.
  double scale = 1;

  bool operator==(const AutomaticLattice&) const = default;
};

/// How a collision is computed, as opposed to which one it is.
struct Numerics {
  Lattice lattice;
  double energy_tolerance = 1e-3;
  /// End the run once the outcome is certain.
  bool stop_early = false;
  AutomaticLattice automatic;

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
  visit("scheme", numerics.lattice.scheme);
  visit("precise", numerics.automatic.scheme);
  visit("auto_dx", numerics.automatic.dx);
  visit("auto_dt", numerics.automatic.dt);
  visit("auto_half_width", numerics.automatic.half_width);
  visit("auto_scale", numerics.automatic.scale);
}

/// With the scheme and the spacings left to the program, and the box too unless it was asked for.
constexpr Numerics on_precise_preset(Numerics numerics) {
  const bool has_default_box =
      numerics.automatic.half_width || numerics.lattice.half_width == Lattice{}.half_width;
  numerics.automatic = {.scheme = true, .dx = true, .dt = true, .half_width = has_default_box};
  return numerics;
}

/// With defaults in place of what the program chooses. Numerics that are then equal give the same
/// results.
constexpr Numerics as_requested(Numerics numerics) {
  const Lattice defaults;
  Lattice& lattice = numerics.lattice;
  lattice.scheme = numerics.automatic.scheme ? defaults.scheme : lattice.scheme;
  lattice.dx = numerics.automatic.dx ? defaults.dx : lattice.dx;
  lattice.dt = numerics.automatic.dt ? defaults.dt : lattice.dt;
  lattice.half_width = numerics.automatic.half_width ? defaults.half_width : lattice.half_width;
  return numerics;
}

}  // namespace kinksweep
