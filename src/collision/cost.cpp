#include "collision/cost.hpp"

#include <algorithm>
#include <cmath>

#include "collision/lattice_choice.hpp"
#include "support/clock.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// The fastest of a few blocks.
double seconds_per_step(const Problem& problem) {
  const auto solver = make_solver(problem, best_instruction_set());
  double fastest = infinity;
  for (int block = 0; block < 3; ++block) {
    const double before = thread_seconds();
    solver->advance(solver->block_steps());
    fastest = std::min(fastest, thread_seconds() - before);
  }
  return fastest / solver->block_steps();
}

/// Stands in for a later time, when radiation has spread as far as `front`.
InitialField with_waves(InitialField start, double height, double length, double front) {
  start.reach = front;
  start.at = [kinks = start.at, height, length, front](double x, double t) {
    return kinks(x, t) + height * std::max(0.0, 1 - std::abs(x) / front) * std::cos(x / length);
  };
  return start;
}

}  // namespace

// The cost of a step grows with the front, which moves at the speed of light from the kinks' tails
// to the edge.
double estimate_seconds(const Model& model, const Collision& collision) {
  const double length = model.kink().length();
  const double tail = 20 * length;
  constexpr double most_sites_timed = 60000;
  constexpr double wave_share = 2e-3;
  Problem problem =
      problem_of(model, collision.initial, collision.v0, chosen_lattice(model, collision));
  Lattice& lattice = problem.lattice;
  InitialField& start = problem.start;
  const double first = std::min(start.reach + tail, lattice.half_width);
  const double last = std::min(first + lattice.t_max, lattice.half_width);
  const double mean_front = last - (last - first) * (last - first) / (2 * lattice.t_max);
  const double front_timed = std::min(mean_front, most_sites_timed * lattice.dx);
  lattice.half_width = std::min(lattice.half_width, 2 * front_timed);
  const double height = wave_share * problem.sector.span();
  problem.boundaries = open_box(lattice, length, start.is_even);
  start = with_waves(start, height, length, front_timed);
  try {
    return seconds_per_step(problem) * mean_front / front_timed * step_count(lattice);
  } catch (const FieldOutOfRange&) {
    return 0;
  }
}

}  // namespace kinksweep
