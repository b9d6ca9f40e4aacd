#pragma once

#include <vector>

#include "initial/superposition.hpp"
#include "model/piecewise.hpp"
#include "solver/tiled_solver.hpp"
#include "support/missing.hpp"

namespace kinksweep {

inline const Piecewise symmetric_wells(8.0 / 3, 8.0 / 3);

inline InitialField pair_at(const Model& model, double v0, Pair pair = Pair::antikink_kink,
                            double x0 = 10) {
  return initial_field(model, {.pair = pair, .x0 = x0}, v0);
}

/// Calls `before_block` before each block, and returns the centre field after every step.
template <class Action>
std::vector<double> run_steps(TiledSolver& solver, std::int64_t steps, Action before_block) {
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
