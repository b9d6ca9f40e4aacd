#include <gmock/gmock.h>

#include <algorithm>

#include "helpers.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

using testing::StartsWith;

constexpr Lattice small_draft{.dx = 0.025, .dt = 0.02, .half_width = 60, .t_max = 80};

// The bounces move through all phases of the checks, and some points are bions.
TEST(EnergyBudget, IsSteadyAlongAScan) {
  std::vector<double> errors(30);
  for (int step = 0; step < std::ssize(errors); ++step) {
    errors[step] = collide(*cached_model({"phi4"}), collision_on(small_draft, 0.18 + 0.007 * step))
                       ->energy_error.value();
  }
  EXPECT_LT(std::ranges::max(errors), 1.25 * std::ranges::min(errors));
}

TEST(EnergyBudget, PassesAHeavyTripleWellOnTheDraftLattice) {
  const Model model(ModelSpec{"piecewise", {{"a2", 7}, {"c2", 9.5}}});
  for (int step = 0; step <= 20; ++step) {
    EXPECT_EQ(collide(model, collision_on(small_draft, 0.22 + 0.01 * step))->error, "") << step;
  }
}

TEST(EnergyBudget, FallsWithTheSquareOfTheSpacings) {
  const auto error_at = [](double dx, double dt) {
    Collision collision = collision_on({.dx = dx, .dt = dt, .half_width = 60, .t_max = 50}, 0.4);
    collision.numerics.energy_tolerance = 1;
    return collide(*cached_model({"phi4"}), collision)->energy_error.value();
  };
  EXPECT_NEAR(error_at(0.05, 0.04) / error_at(0.025, 0.02), 4, 0.1);
  // Each alone, too.
  EXPECT_NEAR(error_at(0.025, 0.02) / error_at(0.025, 0.01), 4, 0.2);
  EXPECT_NEAR(error_at(0.1, 0.004) / error_at(0.05, 0.004), 4, 0.2);
}

// The plain energy shows too long a step only for a moment in each bounce.
TEST(EnergyBudget, FailsTooLongAStepWheneverTheBounceComes) {
  for (int step = 0; step < 20; ++step) {
    const Lattice coarse{.dx = 0.06, .dt = 0.05, .half_width = 60, .t_max = 50};
    EXPECT_THAT(collide(*cached_model({"phi4"}), collision_on(coarse, 0.3 + 0.005 * step))->error,
                StartsWith("energy error above the tolerance"));
  }
}

/// The tails point outwards, and the pair annihilates into massless waves.
Measurements massless_collision(const Numerics& numerics) {
  static const auto model = make_model({"custom", {}, "phi^4 * (1 - phi^2)^2 / 2", "0", "1"});
  return collide(*model, {{.pair = Pair::kink_antikink}, 0.5, numerics}).value();
}

TEST(EnergyBudget, HoldsWithTailsThatFillTheBox) {
  const Measurements precise = massless_collision(on_precise_preset({.lattice = {.t_max = 200}}));
  EXPECT_LT(precise.energy_error.value(), 1e-6);
  const Measurements fast =
      massless_collision({{.dx = 0.02, .dt = 0.008, .half_width = 170, .t_max = 200}});
  EXPECT_LT(fast.energy_error.value(), 2e-4);
  EXPECT_THAT(fast.center, testing::Pointwise(testing::FloatNear(1e-3), precise.center));
}

TEST(EchoCheck, FailsABoxFromWhichMasslessWavesComeBack) {
  EXPECT_THAT(massless_collision({{.dx = 0.025, .dt = 0.02, .half_width = 80, .t_max = 300}}).error,
              StartsWith("massless waves come back from the edge"));
}

}  // namespace
}  // namespace kinksweep
