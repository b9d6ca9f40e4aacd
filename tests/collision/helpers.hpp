#pragma once

#include "collision/collision.hpp"
#include "statics/model.hpp"
#include "support/missing.hpp"

namespace kinksweep {

inline const Model symmetric_wells(ModelSpec{"piecewise", {{"a2", 8.0 / 3}, {"c2", 8.0 / 3}}});

inline std::shared_ptr<const Model> formula(const char* potential, const char* low,
                                            const char* high) {
  return make_model(
      {.name = "custom", .potential = potential, .low_vacuum = low, .high_vacuum = high});
}

constexpr Numerics precise_until(double t_max) {
  return on_precise_preset({.lattice = {.t_max = t_max}});
}

inline Collision collision_on(const Lattice& lattice, double v0, Pair pair = Pair::antikink_kink) {
  return {.initial = {.pair = pair}, .v0 = v0, .numerics = {.lattice = lattice}};
}

}  // namespace kinksweep
