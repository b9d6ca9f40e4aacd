#include <gtest/gtest.h>

#include <numeric>

#include "helpers.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

const std::vector<Lattice> lattices{
    {.dx = 0.01, .dt = 0.008, .half_width = 90},
    {.dx = 0.1, .dt = 0.125, .half_width = 90, .scheme = SchemeKind::high_order}};

TEST(Field, ShowsAKinkThatMovesLeftOfTheCentre) {
  const Model model(ModelSpec{"phi4"});
  const InitialField start = chain_of(model, {{-20, -0.6}});
  for (const Lattice& lattice : lattices) {
    const auto solver = make_solver(problem_of(model, start, lattice), best_instruction_set());
    run_steps(*solver, std::llround(10 / lattice.dt));
    EXPECT_NEAR(solver->energy_within(infinity), start.energy, 2e-5);
    EXPECT_NEAR(solver->energy_within(26), start.energy / 2, 1.2 * lattice.dx);
    for (const double spacing : {0.0, 0.03, 0.2}) {
      const Profile profile = solver->profile(-infinity, -3, spacing);
      ASSERT_EQ(profile.first_x, -lattice.half_width);
      for (std::size_t site = 0; site < profile.field.size(); ++site) {
        const double xi = 1.25 * (profile.first_x + site * profile.spacing + 26);
        const double slope = 1.25 * model.kink().gradient(xi - 0.75 * profile.lag);
        ASSERT_NEAR(profile.field[site], model.kink().field(xi), 2e-4);
        ASSERT_NEAR(profile.gradient[site], slope, 2e-4);
        ASSERT_NEAR(profile.rate[site], 0.6 * slope, 2e-4);
        ASSERT_NEAR(profile.energy_density[site], slope * slope, 4e-4);
      }
    }
  }
}

TEST(Field, IsTheSameOnTheWholeLineAsOnHalfOfIt) {
  const Model model(ModelSpec{"phi4"});
  for (const Lattice& lattice : lattices) {
    InitialField start = pair_at(model, 0.5);
    const auto half = make_solver(problem_of(model, start, lattice), best_instruction_set());
    start.is_even = false;
    const auto whole = make_solver(problem_of(model, start, lattice), best_instruction_set());
    const std::int64_t steps = std::llround(130 / lattice.dt);
    EXPECT_NEAR(run_steps(*whole, steps).back(), run_steps(*half, steps).back(), 1e-8);
    EXPECT_GT(half->absorbed_energy(), 1e-3);
    EXPECT_NEAR(whole->absorbed_energy(), half->absorbed_energy(), 1e-9);
    EXPECT_NEAR(whole->energy_within(infinity), half->energy_within(infinity), 1e-9);
    EXPECT_NEAR(whole->outermost_outside(0, infinity), half->outermost_outside(0, infinity), 1e-7);
  }
}

}  // namespace
}  // namespace kinksweep
