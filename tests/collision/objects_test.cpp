#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "helpers.hpp"
#include "measure/snapshots.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

const Model phi4(ModelSpec{"phi4"});
const Model sine_gordon(ModelSpec{"sine-gordon"});

constexpr Lattice until(double t_max, double half_width = 300) {
  return {.dx = 0.025, .dt = 0.02, .half_width = half_width, .t_max = t_max};
}

Measurements read_pair(const Model& model, const Lattice& lattice, double v0) {
  return collide(model, collision_on(lattice, v0, Pair::kink_antikink)).value();
}

// From a separate solver, of eighth order in x and fourth in t, over a radius of 8 at t = 200.
TEST(Objects, MatchTheReferenceVelocitiesAndShares) {
  struct Row {
    const Model& model;
    Pair pair;
    double v0, velocity, radiated, internal;
  };
  constexpr Pair ordinary = Pair::kink_antikink;
  for (const Row& row :
       {Row{phi4, ordinary, 0.2, 0.15517, 0.0069, 0.0013},
        Row{phi4, ordinary, 0.35, 0.21604, 0.0084, 0.0315},
        Row{phi4, ordinary, 0.5, 0.39003, 0.0163, 0.0398},
        Row{symmetric_wells, ordinary, 0.5, 0.49094, 0.0043, 0.0014},
        Row{symmetric_wells, Pair::antikink_kink, 0.5, 0.3254, 0.0298, 0.0514},
        Row{sine_gordon, ordinary, 0.1, 0.1, 0, 0}, Row{sine_gordon, ordinary, 0.8, 0.8, 0, 0}}) {
    SCOPED_TRACE(row.velocity);
    const Numerics fast{.lattice = {.dx = 0.01, .dt = 0.008, .t_max = 200}};
    for (const Numerics& numerics : {fast, on_precise_preset(fast)}) {
      const auto measured = collide(row.model, {{.pair = row.pair}, row.v0, numerics}).value();
      EXPECT_EQ(measured.final_state, FinalState::pair);
      EXPECT_NEAR(measured.v_out.value(), row.velocity, 5e-4);
      EXPECT_NEAR(measured.energy_radiated.value(), row.radiated, 1e-3);
      EXPECT_NEAR(measured.energy_internal.value(), row.internal, 1e-3);
      const double masses = 1 / lorentz_factor(row.v0);
      EXPECT_NEAR(*measured.energy_radiated + *measured.energy_internal + *measured.energy_kinetic,
                  1 - masses, 1e-8);
    }
  }
}

TEST(Objects, NeedNoLongFlight) {
  const double late = read_pair(phi4, until(300), 0.35).v_out.value();
  EXPECT_NEAR(read_pair(phi4, until(60), 0.35).v_out.value(), late, 1e-3);
}

// v_c is extrapolated from such pairs, and an error of 1e-4 here would move it by 5e-6.
TEST(Objects, HaveTheirFinalVelocityWhenTheyAreSlowAndHaveOnlyJustParted) {
  for (const double v0 : {0.2604, 0.2608}) {
    const double late = read_pair(phi4, until(1200, 80), v0).v_out.value();
    EXPECT_LT(late, 0.02);
    EXPECT_NEAR(read_pair(phi4, until(400, 80), v0).v_out.value(), late, 4e-5);
  }
}

TEST(Objects, FlyOnOnceTheyNearTheDamping) {
  const auto roomy = read_pair(phi4, until(250), 0.7);
  const auto cramped = read_pair(phi4, until(250, 70), 0.7);
  EXPECT_EQ(cramped.final_state, FinalState::pair);
  ASSERT_EQ(cramped.objects->size(), 2);
  EXPECT_GT(roomy.objects->back().position, 130);
  EXPECT_NEAR(cramped.objects->back().position, roomy.objects->back().position, 0.2);
}

TEST(Objects, AreListedWithoutSharesBeforeTheyMeet) {
  const auto measured = read_pair(phi4, until(10), 0.3);
  EXPECT_EQ(measured.outcome, Outcome::undecided);
  EXPECT_EQ(measured.final_state, FinalState::undecided);
  EXPECT_EQ(measured.kinks_out, std::nullopt);
  EXPECT_EQ(measured.energy_radiated, std::nullopt);
  ASSERT_EQ(measured.objects->size(), 2);
  const Object kink = measured.objects->front();
  EXPECT_EQ(kink.kind, ObjectKind::kink);
  EXPECT_NEAR(kink.position, -7, 1e-3);
  EXPECT_NEAR(kink.velocity, 0.3, 1e-4);
  EXPECT_NEAR(kink.energy, lorentz_factor(0.3) * 4 / 3, 1e-4);
}

TEST(Objects, OfABionAreOneOscillonAtRest) {
  const auto measured = read_pair(phi4, until(300), 0.15);
  EXPECT_EQ(measured.final_state, FinalState::bion);
  EXPECT_EQ(measured.oscillons_out, 0);
  ASSERT_EQ(measured.objects->size(), 1);
  const double energy = measured.objects->front().energy;
  EXPECT_EQ(measured.objects->front(), (Object{ObjectKind::oscillon, 0, 0, energy}));
  EXPECT_EQ(measured.energy_kinetic, 0);
}

// At t = 160 it is within the vacuum's basin everywhere, and has two peaks far apart.
TEST(Objects, OfABionAreSeenAtEveryPhaseOfItsSwing) {
  const auto model = formula("(1 - phi^2)^2 * (1 + phi^2 / 10) / 2", "-1", "1");
  for (int step = 0; step < 24; ++step) {
    const Numerics numerics = precise_until(157 + step / 4.0);
    const auto measured =
        collide(*model, {{.pair = Pair::kink_antikink}, 0.2015, numerics}).value();
    EXPECT_EQ(measured.final_state, FinalState::bion) << step;
    EXPECT_NEAR(measured.objects->at(0).energy, 2.63, 0.05) << step;
  }
}

// Near t = 179 this bubble of false vacuum collapses, and most of it passes through the vacuum.
TEST(Objects, KeepTheirEnergyWhileAWideBionPassesThroughTheVacuum) {
  const auto model = formula("0.4758 * (1 - phi^2)^2 * ((phi - 0.016)^2 + 0.136^2)", "-1", "1");
  for (const double t_max : {178, 179, 180}) {
    const auto measured = collide(*model, {{}, 0.45, precise_until(t_max)}).value();
    EXPECT_EQ(measured.outcome, Outcome::undecided);
    ASSERT_EQ(measured.objects->size(), 1);
    EXPECT_GT(measured.objects->front().energy, 2 * model->kink().mass());
  }
}

// At t = 150 these subkinks have receded for 90 units of time, and are 40 apart.
TEST(Outcome, IsNoEscapeWhileSubkinksFlyOnAFalseVacuum) {
  const auto model = formula("(0.0025 + phi^2) * (1 - phi^2)^2 / 2.005", "-1", "1");
  for (const double t_max : {80, 110, 150}) {
    Collision collision = collision_on(until(t_max), 0.3, Pair::kink_antikink);
    collision.initial.x0 = 20;
    EXPECT_NE(collide(*model, collision)->outcome, Outcome::escape) << t_max;
    collision.numerics.lattice = until(4 * t_max, 42);
    EXPECT_NE(collide(*model, collision)->outcome, Outcome::escape) << t_max;
  }
}

// This pair has only 2.6e-4 more than its masses, and the lattice's energy dips by more in a
// bounce.
TEST(Outcome, IsNoCaptureWhileTheEnergyReadsLowInABounce) {
  const auto phi6 = make_model({.name = "phi6"});
  Collision collision = collision_on(until(1200, 60), 0.0228);
  collision.numerics.stop_early = true;
  const auto measured = collide(*phi6, collision).value();
  EXPECT_EQ(measured.outcome, Outcome::escape);
  EXPECT_EQ(measured.bounces, 2);
}

// Past φ = −1.5 lies a lower vacuum, into which the collision tips the field.
TEST(Outcome, IsUndecidedOnceTheVacuumDecays) {
  const auto model = formula("(1 - phi^2)^2 * (phi + 1.5) * (phi + 1.7) / 4", "-1", "1");
  Collision collision = collision_on(until(60), 0.5, Pair::kink_antikink);
  collision.numerics.energy_tolerance = infinity;
  const auto measured = collide(*model, collision).value();
  EXPECT_LT(std::ranges::min(measured.center), -1.6);
  EXPECT_EQ(measured.outcome, Outcome::undecided);
  EXPECT_EQ(measured.max_energy_density, std::nullopt);
}

// Past each vacuum V falls off for ever, so that walls lighter than any kink can fly apart.
TEST(Outcome, IsNoBionWhileTheFieldRunsAway) {
  const auto model = formula("(1 - phi^2)^2 / (1 + phi^2)^4", "-1", "1");
  Collision collision = collision_on(until(150), 0.1, Pair::kink_antikink);
  collision.numerics.energy_tolerance = infinity;
  const auto measured = collide(*model, collision).value();
  EXPECT_LT(measured.center.back(), -4);
  EXPECT_EQ(measured.outcome, Outcome::undecided);
}

// φ = 4 atan(sinh γvt / (v cosh γx)) passes through the vacuum with ½ φ_t² = 8γ².
TEST(PeakDensity, IsThatOfTheExactSineGordonCollision) {
  for (const double v0 : {0.2, 0.6, 0.9, 0.98}) {
    const Lattice lattice{.dx = 0.005, .dt = 0.004, .half_width = 45, .t_max = 10 / v0 + 3};
    const double exact = 8 / (1 - v0 * v0);
    EXPECT_NEAR(read_pair(sine_gordon, lattice, v0).max_energy_density.value(), exact,
                2e-3 * exact);
  }
}

TEST(PeakDensity, IsTheHighestOfEverySiteAndStep) {
  const auto subkinks = make_model({.name = "double-sine-gordon", .parameters = {{"r", 2}}});
  for (const auto& [model, v0] : {std::pair<const Model*, double>{&phi4, 0.18},
                                  {&phi4, 0.6},
                                  {&symmetric_wells, 0.15},
                                  {subkinks.get(), 0.3}}) {
    double highest = 0;
    Snapshots snapshots(1, [&](const Field& field) {
      highest = std::max(highest, std::ranges::max(field.profile(0, 20, 0).energy_density));
    });
    const auto measured = collide(*model, collision_on(until(110, 45), v0, Pair::kink_antikink),
                                  {.observer = &snapshots});
    const double tolerance = model->potential().is_smooth() ? 2e-3 : 1e-2;
    EXPECT_NEAR(measured->max_energy_density.value(), highest, tolerance * highest) << v0;
  }
}

// Near t = 56.4, two sharp fronts cross between two looks.
TEST(PeakDensity, IsFoundWhereSharpFrontsCross) {
  double highest = 0;
  Snapshots snapshots(4, [&](const Field& field) {
    highest = std::max(highest, std::ranges::max(field.profile(0, 10, 0).energy_density));
  });
  const Lattice lattice{.dx = 0.01, .dt = 0.008, .half_width = 40, .t_max = 70};
  const auto measured = collide(*make_model({"piecewise", {{"a2", 7}, {"c2", 9.5}}}),
                                collision_on(lattice, 0.27), {.observer = &snapshots});
  EXPECT_NEAR(measured->max_energy_density.value() / highest, 1, 0.01);
}

// The kinks fly apart from the start, so their modes keep ½ ω² A² in any frame.
TEST(ModeEnergy, IsThatOfTheWobblePutIn) {
  constexpr double amplitude = 0.004;
  for (const double v0 : {-0.1, -0.8}) {
    Collision collision = collision_on(until(40), v0, Pair::kink_antikink);
    collision.numerics = on_precise_preset(collision.numerics);
    collision.initial.wobble = amplitude;
    const auto modes = collide(phi4, collision)->modes.value();
    ASSERT_EQ(modes.size(), 2);
    for (const ModeEnergy& mode : modes) {
      EXPECT_NEAR(mode.omega, std::numbers::sqrt3, 1e-6);
      EXPECT_NEAR(mode.energy.value() / (1.5 * amplitude * amplitude), 1, 0.01) << v0;
    }
  }
}

TEST(ModeEnergy, AddsUpToTheInternalEnergy) {
  const Model two_modes(ModelSpec{"piecewise", {{"a2", 7}, {"c2", 9.5}}});
  const Lattice lattice{.dx = 0.01, .dt = 0.008, .t_max = 200};
  const auto measured = collide(two_modes, collision_on(lattice, 0.5, Pair::kink_antikink)).value();
  ASSERT_EQ(measured.modes->size(), 4);
  double sum = 0;
  for (const ModeEnergy& mode : *measured.modes) {
    sum += mode.energy.value();
  }
  const double initial_energy = 2 * lorentz_factor(0.5) * two_modes.kink().mass();
  EXPECT_NEAR(sum / (measured.energy_internal.value() * initial_energy), 1, 0.05);
}

}  // namespace
}  // namespace kinksweep
