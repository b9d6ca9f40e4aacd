#include "measure/cost.hpp"

#include <algorithm>

#include "initial/superposition.hpp"
#include "support/clock.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// The fastest of a few blocks, with the kinks at x0 in a box of the given size.
double seconds_per_step(const Model& model, Collision collision, double x0, double half_width) {
  collision.initial.x0 = x0;
  collision.numerics.lattice.half_width = half_width;
  const auto solver = make_solver(model, initial_field(model, collision.initial, collision.v0),
                                  collision.numerics.lattice, best_instruction_set());
  double fastest = infinity;
  for (int block = 0; block < 3; ++block) {
    const double start = thread_seconds();
    solver->advance(solver->block_steps());
    fastest = std::min(fastest, thread_seconds() - start);
  }
  return fastest / solver->block_steps();
}

}  // namespace

// The cost of a step grows with the front, which moves at the speed of light from the kinks' tails
// to the edge. Starting the kinks further out stands in for a later time.
double estimate_seconds(const Model& model, const Collision& collision) {
  constexpr double tail = 20;
  constexpr double most_sites_timed = 60000;
  const Lattice& lattice = collision.numerics.lattice;
  const double box = std::min(lattice.half_width, most_sites_timed * lattice.dx);
  const double start = std::min(collision.initial.x0 + tail, lattice.half_width);
  const double end = std::min(start + lattice.t_max, lattice.half_width);
  const double mean_front = end - (end - start) * (end - start) / (2 * lattice.t_max);

  const double x0 =
      std::max(std::min(collision.initial.x0, box / 2), std::min(mean_front, box) - tail);
  const double front_timed = std::min(x0 + tail, box);
  try {
    return seconds_per_step(model, collision, x0, box) * mean_front / front_timed *
           step_count(lattice);
  } catch (const FieldOutOfRange&) {
    return 0;
  }
}

}  // namespace kinksweep
