#include "collision/collision.hpp"

#include <fmt/format.h>

#include <cmath>
#include <vector>

#include "collision/lattice_choice.hpp"
#include "initial/superposition.hpp"
#include "measure/bounces/bounce_observer.hpp"
#include "measure/center_series.hpp"
#include "measure/energy/drag_check.hpp"
#include "measure/energy/echo_check.hpp"
#include "measure/energy/energy_budget.hpp"
#include "measure/energy/peak_density.hpp"
#include "measure/objects/object_observer.hpp"
#include "support/error.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// Throws TooCoarse, if it is given a drift to retry at.
std::optional<Measurements> collide_once(const Model& model, const Collision& collision,
                                         const SolverOptions& options,
                                         std::optional<double> retry_drift) {
  const Numerics& numerics = collision.numerics;
  const Lattice& lattice = numerics.lattice;
  const Problem problem = problem_of(model, collision.initial, collision.v0, lattice);
  const InitialField& start = problem.start;
  const double horizon = problem.boundaries.right.layer_start();

  Measurements measured{.lattice = lattice};
  CenterSeries series(lattice, measured);
  EnergyBudget budget(model.kink().length(), start.energy, numerics, retry_drift, measured);
  EchoCheck echoes(problem, numerics);
  const std::vector<Kink> kinks = kinks_of(model, collision.initial, collision.v0);
  ObjectObserver objects(kinks, start, horizon, budget, measured);
  PeakDensity peak(model.potential(), start.is_even, objects.tracker(), measured);
  DragCheck drag(kinks, numerics, retry_drift.has_value(),
                 [&] { return !objects.is_capture() && !objects.is_out_of_sight(); });
  std::vector<CollisionObserver*> observers = {&series, &budget, &echoes, &objects, &peak, &drag};
  std::optional<BounceObserver> bounces;
  if (is_mirror_pair(collision.initial)) {
    observers.push_back(&bounces.emplace(kinks.front(), horizon, measured));
  }
  // The windows rest on the first three bounces of a captured pair.
  const auto is_settled = [&] {
    const bool is_over = objects.is_finished_escape() ||
                         (objects.is_capture() && (!bounces || bounces->has_enough()));
    return objects.is_out_of_sight() || (is_over && objects.tracker().has_classed_all());
  };
  if (options.observer != nullptr) {
    observers.push_back(options.observer);
  }

  std::unique_ptr<Solver> solver;
  const auto time = [&] { return solver ? solver->time() : 0; };
  try {
    solver = make_solver(problem, options.instruction_set);
    evolve(*solver, lattice, std::vector<Observer*>(observers.begin(), observers.end()), [&] {
      return options.cancel.stop_requested() ||
             (numerics.stop_early && time() >= collision.t_min && is_settled());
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

Numerics on_lattice(Numerics numerics, const Lattice& lattice) {
  numerics.lattice = lattice;
  numerics.automatic = {};
  return numerics;
}

// A given dx is the user's word on how fine the lattice is, and a given dt may not bear a finer dx.
bool can_retry(const Model& model, const Collision& collision, int retries) {
  constexpr int most_retries = 3;
  if (!collision.numerics.automatic.dx || retries == most_retries) {
    return false;
  }
  const Lattice finer = chosen_lattice(model, collision, retries + 1);
  return finer.dt < largest_stable_dt(model.kink().sector(), finer.dx, finer.scheme);
}

// With more drift than this, the centre series would be off by over some 1e-5.
double drift_to_retry_at(const Numerics& numerics, SchemeKind scheme) {
  constexpr double high_order_drift = 2e-6;
  constexpr int steepest_order = 8;
  return scheme == SchemeKind::high_order
             ? high_order_drift * std::pow(std::max(1.0, numerics.automatic.scale), steepest_order)
             : infinity;
}

std::optional<Measurements> collide_until_fine(const Model& model, const Collision& collision,
                                               const SolverOptions& options) {
  Collision attempt = collision;
  // The caller's observer must see only the run that counts.
  if (options.observer != nullptr) {
    attempt.numerics = fixed_numerics(model, collision, options);
    return collide_once(model, attempt, options, std::nullopt);
  }
  for (int retries = 0;; ++retries) {
    const Lattice lattice = chosen_lattice(model, collision, retries);
    attempt.numerics = on_lattice(collision.numerics, lattice);
    if (!can_retry(model, collision, retries)) {
      return collide_once(model, attempt, options, std::nullopt);
    }
    try {
      return collide_once(model, attempt, options,
                          drift_to_retry_at(collision.numerics, lattice.scheme));
    } catch (const TooCoarse&) {
      continue;
    }
  }
}

}  // namespace

Problem problem_of(const Model& model, const InitialData& initial, double v0,
                   const Lattice& lattice) {
  const InitialField start = initial_field(model, initial, v0);
  std::vector<Sector> sectors;
  for (const Kink& kink : kinks_of(model, initial, v0)) {
    sectors.push_back(kink.at_rest->sector());
  }
  return {.potential = model.potential(),
          .sector = model.kink().sector(),
          .forces = model.forces().across(sectors, lattice.dx),
          .lattice = lattice,
          .boundaries = open_box(lattice, model.kink().length(), start.is_even),
          .start = start};
}

// A job's checks cannot foresee every velocity that a refinement adds.
std::optional<Measurements> collide(const Model& model, const Collision& collision,
                                    const SolverOptions& options) {
  try {
    return collide_until_fine(model, collision, options);
  } catch (const InputError& error) {
    return Measurements{.t_end = 0,
                        .error = fmt::format("the kinks cannot start: {}", error.what()),
                        .lattice = collision.numerics.lattice};
  }
}

Numerics fixed_numerics(const Model& model, const Collision& collision,
                        const SolverOptions& options) {
  if (can_retry(model, collision, 0)) {
    if (const auto trial =
            collide_until_fine(model, collision, {options.instruction_set, options.cancel})) {
      return on_lattice(collision.numerics, trial->lattice.value());
    }
  }
  return on_lattice(collision.numerics, chosen_lattice(model, collision));
}

}  // namespace kinksweep
