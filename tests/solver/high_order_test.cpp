#include <gtest/gtest.h>

#include <cmath>

#include "helpers.hpp"
#include "solver/high_order/high_order_solver.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

/// Sine-Gordon's kink and antikink, which meet at t = 8.
double exact_pair(double x, double t) {
  constexpr double v = 0.6;
  constexpr double gamma = 1.25;
  return 4 * std::atan(std::sinh(gamma * v * (8 - t)) / (v * std::cosh(gamma * x)));
}

Lattice high_order(double dx, double dt, double half_width = 48) {
  return {.dx = dx, .dt = dt, .half_width = half_width, .scheme = SchemeKind::high_order};
}

/// The largest over the centre's series, between the steps too, and over the field at t = 16.
double error_on(const Lattice& lattice, InstructionSet set = best_instruction_set()) {
  const auto model = make_model({.name = "sine-gordon"});
  InitialField start = pair_at(*model, 0.6, Pair::kink_antikink, 5);
  start.at = exact_pair;
  HighOrderSolver solver(problem_of(*model, start, lattice), set);
  const std::vector<double> center = run_steps(solver, std::llround(16 / lattice.dt));
  double error = 0;
  const auto compare = [&](double value, double x, double t) {
    error = std::max(error, std::fmin(std::abs(value - exact_pair(x, t)), infinity));
  };
  for (std::size_t sample = 0; sample < center.size(); ++sample) {
    compare(center[sample], 0, 16.0 * (sample + 1) / center.size());
  }
  const Profile profile = solver.profile(0, 30, 0);
  for (std::size_t site = 0; site < profile.field.size(); ++site) {
    compare(profile.field[site], site * lattice.dx, 16);
  }
  return error;
}

TEST(HighOrderSolver, IsOfEighthOrderInSpace) {
  const double order =
      std::log2(error_on(high_order(0.16, 0.04)) / error_on(high_order(0.08, 0.04)));
  std::cout << "order " << order << '\n';
  EXPECT_NEAR(order, 8, 0.3);
}

TEST(HighOrderSolver, IsOfSixthOrderInTime) {
  // No dx is fine enough to leave only the error of a stable dt, so compare runs on the same dx.
  const auto model = make_model({.name = "sine-gordon"});
  const auto center_at_the_meeting = [&](double dt) {
    InitialField start = pair_at(*model, 0.6, Pair::kink_antikink, 5);
    start.at = exact_pair;
    HighOrderSolver solver(problem_of(*model, start, high_order(0.2, dt)), best_instruction_set());
    return run_steps(solver, std::llround(8 / dt)).back();
  };
  const double middle = center_at_the_meeting(0.125);
  const double order = std::log2(
      std::abs((center_at_the_meeting(0.25) - middle) / (middle - center_at_the_meeting(0.0625))));
  std::cout << "order " << order << '\n';
  EXPECT_NEAR(order, 6, 0.3);
}

TEST(HighOrderSolver, FollowsTheExactPairOnEveryInstructionSet) {
  for (const InstructionSet set : available_instruction_sets()) {
    EXPECT_LT(error_on(high_order(0.16, 0.25), set), 1e-5) << name_of(set);
    EXPECT_LT(error_on(high_order(0.05, 0.08), set), 5e-9) << name_of(set);
  }
}

TEST(HighOrderSolver, GivesTheSameBitsWithAvx2AndAvx512) {
  if (available_instruction_sets().back() != InstructionSet::avx512) {
    GTEST_SKIP() << "this processor has no AVX-512";
  }
  const auto model = make_model({.name = "double-sine-gordon", .parameters = {{"r", 1.2}}});
  const InitialField start = pair_at(*model, 0.2, Pair::kink_antikink);
  HighOrderSolver narrow(problem_of(*model, start, high_order(0.2, 0.25)), InstructionSet::avx2);
  HighOrderSolver wide(problem_of(*model, start, high_order(0.2, 0.25)), InstructionSet::avx512);
  EXPECT_EQ(run_steps(narrow, 600), run_steps(wide, 600));
  EXPECT_EQ(narrow.energy_within(infinity), wide.energy_within(infinity));
}

TEST(HighOrderSolver, IsStableUpToTheStatedStep) {
  const auto model = make_model({.name = "phi4"});
  const auto energy_share_at = [&](double share) {
    const double dt =
        share * largest_stable_dt(model->kink().sector(), 0.08, SchemeKind::high_order);
    const InitialField start = pair_at(*model, 0.5);
    HighOrderSolver solver(problem_of(*model, start, high_order(0.08, dt)), best_instruction_set());
    run_steps(solver, 1000);
    return (solver.energy_within(infinity) + solver.absorbed_energy()) / start.energy;
  };
  EXPECT_NEAR(energy_share_at(0.999), 1, 1e-3);
  EXPECT_FALSE(energy_share_at(2) < 2);
}

}  // namespace
}  // namespace kinksweep
