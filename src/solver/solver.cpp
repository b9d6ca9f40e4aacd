#include "solver/solver.hpp"

#include <algorithm>

#include "solver/high_order/high_order_solver.hpp"
#include "solver/second_order/tiled_solver.hpp"

namespace kinksweep {

std::unique_ptr<Solver> make_solver(const Problem& problem, InstructionSet set) {
  if (problem.lattice.scheme == SchemeKind::high_order) {
    return std::make_unique<HighOrderSolver>(problem, set);
  }
  return std::make_unique<TiledSolver>(problem, set);
}

void evolve(Solver& solver, const Lattice& lattice, std::span<Observer* const> observers,
            const std::function<bool()>& should_stop) {
  const auto show = [&](const CenterValues& center) {
    for (Observer* observer : observers) {
      observer->see_center(center);
    }
    for (Observer* observer : observers) {
      observer->see_field(solver);
    }
  };
  const double first_center = solver.center();
  show({.values = {&first_center, 1}});

  const std::int64_t last_step = step_count(lattice);
  std::int64_t step = 0;
  while (step < last_step && !should_stop()) {
    const auto steps =
        static_cast<int>(std::min<std::int64_t>(solver.block_steps(), last_step - step));
    for (Observer* observer : observers) {
      observer->see_block_ahead(solver, steps);
    }
    const std::span<const double> centers = solver.advance(steps);
    const std::int64_t per_step = std::ssize(centers) / steps;
    show({centers, step * per_step + 1, lattice.dt / per_step});
    step += steps;
  }
}

}  // namespace kinksweep
