#pragma once

#include "measure/collision.hpp"
#include "model/piecewise.hpp"
#include "support/missing.hpp"

namespace kinksweep {

inline const Piecewise symmetric_wells(8.0 / 3, 8.0 / 3);

inline Collision collision_on(const Lattice& lattice, double v0, Pair pair = Pair::antikink_kink) {
  return {.initial = {.pair = pair}, .v0 = v0, .numerics = {.lattice = lattice}};
}

}  // namespace kinksweep
