#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "helpers.hpp"
#include "measure/snapshots.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

using testing::StartsWith;

constexpr Lattice draft{.dx = 0.025, .dt = 0.02};

TEST(Collision, FailsWhenTheLatticeIsTooCoarseForItsSpeed) {
  const auto result = collide(symmetric_wells, collision_on({.dx = 0.2, .dt = 0.1}, 0.95));
  EXPECT_THAT(result->error, StartsWith("energy error above the tolerance"));
  EXPECT_GT(result->energy_error, 1e-3);
  EXPECT_EQ(result->outcome, std::nullopt);
}

TEST(Collision, FailsWhenTheFieldBlowsUp) {
  Collision collision = collision_on({.dx = 0.025, .dt = 0.03}, 0.3);
  collision.numerics.energy_tolerance = infinity;
  EXPECT_THAT(collide(symmetric_wells, collision)->error, StartsWith("the field "));
}

TEST(Collision, FailsWhenItsKinksCannotStartAtThisVelocity) {
  Collision collision = collision_on(draft, 0.6);
  collision.initial.kinks = KinkList("from=0 to=2 x=-10 v=2*v0");
  EXPECT_THAT(collide(symmetric_wells, collision)->error, StartsWith("the kinks cannot start: "));
}

TEST(Collision, GivesNothingOnceCancelled) {
  const std::stop_source source;
  source.request_stop();
  EXPECT_FALSE(collide(symmetric_wells, collision_on(draft, 0.3), {.cancel = source.get_token()}));
}

TEST(Collision, StoppingEarlyChangesNeitherOutcomeNorSeries) {
  int stopped = 0;
  for (int step = 0; step <= 40; ++step) {
    Collision collision = collision_on(draft, 0.2 + step * 0.003);
    SCOPED_TRACE(collision.v0);
    const auto whole = collide(symmetric_wells, collision);
    collision.numerics.stop_early = true;
    const auto early = collide(symmetric_wells, collision);

    EXPECT_EQ(early->outcome, whole->outcome);
    EXPECT_TRUE(std::equal(early->center.begin(), early->center.end(), whole->center.begin()));
    if (whole->outcome == Outcome::escape) {
      EXPECT_EQ(early->bounce_times, whole->bounce_times);
      EXPECT_NEAR(early->v_out.value(), whole->v_out.value(), 1e-3);
    }
    stopped += early->t_end < 300 ? 1 : 0;
  }
  EXPECT_GT(stopped, 30);
}

TEST(Collision, IsUndecidedWhileThePairIsStillApart) {
  Lattice lattice = draft;
  lattice.t_max = 70;
  // Just below v_c: it comes back, but only later.
  EXPECT_EQ(collide(symmetric_wells, collision_on(lattice, 0.29))->outcome, Outcome::undecided);
  EXPECT_GT(collide(symmetric_wells, collision_on(draft, 0.29))->bounce_times.size(), 1);
}

TEST(Collision, MeasuresAFastKinkBeforeTheDampingTakesIt) {
  Lattice roomy{.dx = 0.01, .dt = 0.008, .half_width = 200, .t_max = 150};
  const auto free = collide(symmetric_wells, collision_on(roomy, 0.85));
  roomy.half_width = 100;
  const auto absorbed = collide(symmetric_wells, collision_on(roomy, 0.85));
  EXPECT_EQ(absorbed->error, "");
  EXPECT_EQ(absorbed->outcome, Outcome::escape);
  EXPECT_NEAR(absorbed->objects->back().position, free->objects->back().position, 0.01);
  // P/E falls as the wobble radiates away, and the kink is last seen near t = 115.
  const Lattice until_then{.dx = 0.01, .dt = 0.008, .half_width = 200, .t_max = 115};
  EXPECT_NEAR(absorbed->v_out.value(),
              collide(symmetric_wells, collision_on(until_then, 0.85))->v_out.value(), 2e-4);
}

TEST(Collision, LeavesATrueVacuumBetweenKinksThatPassThrough) {
  const auto model = make_model({.name = "double-sine-gordon", .parameters = {{"r", 1.2}}});
  Collision collision =
      collision_on({.dx = 0.05, .dt = 0.04, .t_max = 150}, 0.5, Pair::kink_antikink);
  collision.initial.x0 = 15;
  const auto result = collide(*model, collision);
  EXPECT_NEAR(result->final_sector.value(), -6 * M_PI, 1e-9);
  EXPECT_NEAR(result->center.back(), -6 * M_PI, 0.3);
}

TEST(Collision, InterpolatesSamplesBetweenSteps) {
  const Lattice on_steps{.dx = 0.025, .dt = 0.01, .t_max = 45, .sample_interval = 0.05};
  Lattice off_steps = on_steps;
  off_steps.dt = 0.0107;
  const auto exact = collide(symmetric_wells, collision_on(on_steps, 0.3));
  const auto between = collide(symmetric_wells, collision_on(off_steps, 0.3));
  ASSERT_EQ(exact->center.size(), 901);
  EXPECT_THAT(between->center, testing::Pointwise(testing::FloatNear(1e-3), exact->center));
}

TEST(Collision, SnapshotsHoldTheEnergyAndChangeNoBit) {
  const Collision collision = collision_on({.dx = 0.025, .dt = 0.02, .t_max = 50}, 0.3);
  int count = 0;
  Snapshots snapshots(25, [&](const Field& field) {
    EXPECT_NEAR(field.time(), 0.5 * count++, 1e-9);
    const auto density = field.profile(0, infinity, 0).energy_density;
    const double energy = (2 * std::reduce(density.begin(), density.end()) - density[0]) * 0.025;
    EXPECT_NEAR(energy, 2 * 1.188147 / std::sqrt(1 - 0.09), 2e-3);
  });
  const auto watched = collide(symmetric_wells, collision, {.observer = &snapshots});
  EXPECT_EQ(count, 101);
  EXPECT_EQ(watched->center, collide(symmetric_wells, collision)->center);
}

}  // namespace
}  // namespace kinksweep
