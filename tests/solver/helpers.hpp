#pragma once

#include <vector>

#include "model/piecewise.hpp"
#include "solver/tiled_solver.hpp"

namespace kinksweep {

inline const Piecewise symmetric_wells(8.0 / 3, 8.0 / 3);

inline Collision collision_on(const Lattice& lattice, double v0, Pair pair = Pair::antikink_kink) {
  return {.pair = pair, .v0 = v0, .numerics = {.lattice = lattice}};
}

/// Calls `before_block` before each block, and returns the centre field after every step.
template <class Observer>
std::vector<double> run_steps(TiledSolver& solver, std::int64_t steps, Observer before_block) {
  std::vector<double> center;
  while (std::ssize(center) < steps) {
    before_block();
    const auto block = solver.advance(
        static_cast<int>(std::min<std::int64_t>(solver.block_steps(), steps - std::ssize(center))));
    center.insert(center.end(), block.begin(), block.end());
  }
  return center;
}

inline std::vector<double> run_steps(TiledSolver& solver, std::int64_t steps) {
  return run_steps(solver, steps, [] {});
}

}  // namespace kinksweep
