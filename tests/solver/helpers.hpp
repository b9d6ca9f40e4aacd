#pragma once

#include <cmath>
#include <vector>

#include "initial/superposition.hpp"
#include "solver/second_order/tiled_solver.hpp"
#include "support/missing.hpp"

namespace kinksweep {

inline const Model symmetric_wells(ModelSpec{"piecewise", {{"a2", 8.0 / 3}, {"c2", 8.0 / 3}}});

inline InitialField pair_at(const Model& model, double v0, Pair pair = Pair::antikink_kink,
                            double x0 = 10) {
  return initial_field(model, {.pair = pair, .x0 = x0}, v0);
}

inline Problem problem_of(const Model& model, const InitialField& start, const Lattice& lattice) {
  const Sector& sector = model.kink().sector();
  return {model.potential(),
          sector,
          model.forces().across({sector}, 0),
          lattice,
          open_box(lattice, model.kink().length(), start.is_even),
          start};
}

struct MovingKink {
  double x;
  double v;
};

/// A kink, an antikink, a kink and so on, from the left.
inline InitialField chain_of(const Model& model, const std::vector<MovingKink>& kinks) {
  InitialField start = pair_at(model, 0, Pair::kink_antikink);
  start.right = kinks.size() % 2 == 0 ? model.kink().low() : model.kink().high();
  start.is_even = false;
  start.reach = std::max(std::abs(kinks.front().x), std::abs(kinks.back().x));
  start.energy = 0;
  for (const MovingKink& kink : kinks) {
    start.energy += model.kink().mass() / std::sqrt(1 - kink.v * kink.v);
  }
  start.at = [&model, kinks](double x, double t) {
    double field = model.kink().low().field;
    double sign = 1;
    for (const MovingKink& kink : kinks) {
      const double xi = sign * (x - kink.x - kink.v * t) / std::sqrt(1 - kink.v * kink.v);
      field += model.kink().field(xi) - (sign > 0 ? model.kink().low() : model.kink().high()).field;
      sign = -sign;
    }
    return field;
  };
  return start;
}

/// Calls `before_block` before each block, and returns the centre field once or more a step.
template <class Action>
std::vector<double> run_steps(Solver& solver, std::int64_t steps, Action before_block) {
  std::vector<double> center;
  for (; steps > 0; steps -= solver.block_steps()) {
    before_block();
    const auto block =
        solver.advance(static_cast<int>(std::min<std::int64_t>(solver.block_steps(), steps)));
    center.insert(center.end(), block.begin(), block.end());
  }
  return center;
}

inline std::vector<double> run_steps(Solver& solver, std::int64_t steps) {
  return run_steps(solver, steps, [] {});
}

}  // namespace kinksweep
