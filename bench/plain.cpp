#include "plain.hpp"

#include "solver/second_order/plain_solver.hpp"
#include "timing.hpp"

namespace kinksweep::KINKSWEEP_BASELINE {

double plain_seconds(const Problem& problem) {
  constexpr int timed_steps = 8000;
  PlainSolver solver(problem);
  return seconds_of([&] { solver.advance(timed_steps); }) * step_count(problem.lattice) /
         timed_steps;
}

}  // namespace kinksweep::KINKSWEEP_BASELINE
