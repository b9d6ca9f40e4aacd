#include "measure/collision.hpp"

#include <fmt/format.h>

#include <vector>

#include "initial/superposition.hpp"
#include "measure/center_series.hpp"
#include "measure/energy_budget.hpp"
#include "measure/outcome_observer.hpp"

namespace kinksweep {

std::optional<Measurements> collide(const Model& model, const Collision& collision,
                                    const SolverOptions& options) {
  const Numerics& numerics = collision.numerics;
  const Lattice& lattice = numerics.lattice;
  const InitialField start = initial_field(model, collision.initial, collision.v0);

  Measurements measured;
  CenterSeries series(lattice, measured);
  EnergyBudget budget(start.energy, numerics.energy_tolerance, measured);
  OutcomeObserver outcome(model, collision.initial.pair, damping_start(lattice), budget, measured);
  std::vector<CollisionObserver*> observers = {&series, &budget, &outcome};
  if (options.observer != nullptr) {
    observers.push_back(options.observer);
  }

  std::unique_ptr<Solver> solver;
  const auto time = [&] { return solver ? solver->time() : 0; };
  try {
    solver = make_solver(model, start, lattice, options.instruction_set);
    evolve(*solver, lattice, std::vector<Observer*>(observers.begin(), observers.end()), [&] {
      return options.cancel.stop_requested() ||
             (numerics.stop_early && time() >= collision.t_min && outcome.is_settled());
    });
    if (options.cancel.stop_requested()) {
      return std::nullopt;
    }
    for (CollisionObserver* observer : observers) {
      observer->see_end(*solver);
    }
  } catch (const CollisionFailure& failure) {
    measured.error = failure.what();
  } catch (const FieldOutOfRange& error) {
    measured.error = fmt::format("{}: after t = {:.6g}", error.what(), time());
  }
  measured.t_end = time() == step_count(lattice) * lattice.dt ? lattice.t_max : time();
  return measured;
}

}  // namespace kinksweep
