// The reading of collisions that are not a plain kink with its mirror image.

#include <gmock/gmock.h>

#include <numbers>
#include <vector>

#include "helpers.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

Measurements read_kinks(const Model& model, const std::string& kinks, double t_max) {
  return collide(model, {.initial = {.kinks = KinkList(kinks)}, .numerics = precise_until(t_max)})
      .value();
}

void expect_velocities(const Measurements& measured, const std::vector<double>& expected,
                       double tolerance) {
  std::vector<double> velocities;
  for (const Object& object : measured.objects.value()) {
    if (object.kind != ObjectKind::oscillon) {
      velocities.push_back(object.velocity);
    }
  }
  EXPECT_EQ(measured.kinks_out, expected.size());
  EXPECT_THAT(velocities, testing::Pointwise(testing::DoubleNear(tolerance), expected));
}

// The values of the next three tests come from a separate solver of eighth order, at t = 200.
TEST(AnyKinks, LeaveAtSpeedsThatDependOnThePhaseOfTheirWobble) {
  for (const auto& [phase, v_out] :
       {std::pair{0.0, 0.32040}, {std::numbers::pi / 2, 0.28134}, {std::numbers::pi, 0.18644}}) {
    const InitialData initial{.pair = Pair::kink_antikink, .wobble = 0.1, .wobble_phase = phase};
    expect_velocities(collide(*cached_model({"phi4"}), {initial, 0.35, precise_until(200)}).value(),
                      {-v_out, v_out}, 3e-4);
  }
}

TEST(AnyKinks, MayHitOneAtRest) {
  const auto measured =
      read_kinks(*cached_model({"phi4"}), "from=-1 to=1 x=-20 v=0.6; to=-1 x=0 v=0", 200);
  EXPECT_EQ(measured.final_state, FinalState::pair);
  expect_velocities(measured, {0.1504, 0.4943}, 3e-4);
}

TEST(AnyKinks, MayMeetInThrees) {
  const auto three = [](double v0) {
    const InitialData initial{
        .kinks = KinkList("from=-1 to=1 x=-20 v=v0; to=-1 x=0 v=0; to=1 x=20 v=-v0")};
    return collide(*cached_model({"phi4"}), {initial, v0, precise_until(200)}).value();
  };
  expect_velocities(three(0.85), {-0.6665, 0, 0.6665}, 1.5e-3);
  const Measurements slow = three(0.5);
  EXPECT_EQ(slow.final_state, FinalState::kinks);
  expect_velocities(slow, {0}, 1e-6);
}

TEST(AnyKinks, OfSineGordonKeepTheirVelocitiesAndRadiateNothing) {
  const auto measured = read_kinks(*cached_model({"sine-gordon"}),
                                   "from=0 to=2*pi x=-45 v=0.7; to=4*pi x=-15 v=0.2; "
                                   "to=2*pi x=15 v=-0.1; to=0 x=40 v=-0.5",
                                   250);
  expect_velocities(measured, {-0.5, -0.1, 0.2, 0.7}, 1e-5);
  EXPECT_NEAR(measured.energy_radiated.value(), 0, 1e-6);
  EXPECT_NEAR(measured.energy_internal.value(), 0, 1e-6);
}

TEST(AnyKinks, LeaveABionThatMovesWithTheirCentreOfMass) {
  const auto measured =
      read_kinks(*cached_model({"phi4"}), "from=-1 to=1 x=-20 v=0.3; to=-1 x=0 v=0", 300);
  EXPECT_EQ(measured.final_state, FinalState::bion);
  ASSERT_EQ(measured.objects->size(), 1);
  const double gamma = lorentz_factor(0.3);
  EXPECT_NEAR(measured.objects->front().velocity, 0.3 * gamma / (gamma + 1), 1e-3);
}

// However weakly, they attract.
TEST(AnyKinks, DoNotEscapeFromRest) {
  EXPECT_EQ(
      read_kinks(*cached_model({"phi4"}), "from=-1 to=1 x=-20 v=0; to=-1 x=20 v=0", 200).outcome,
      Outcome::undecided);
}

// The first recedes from the others, but their collision sends an antikink after it.
TEST(AnyKinks, HaveNotEscapedWhileAnAntikinkMayCatchThem) {
  const std::string kinks =
      "from=-1 to=1 x=-60 v=-0.05; to=-1 x=-20 v=0.85; to=1 x=0 v=0; to=-1 x=20 v=-0.85";
  EXPECT_EQ(read_kinks(*cached_model({"phi4"}), kinks, 10).outcome, Outcome::undecided);
  const auto later = read_kinks(*cached_model({"phi4"}), kinks, 80).objects.value();
  EXPECT_LT(later.at(1).velocity, later.at(0).velocity);
}

// Beyond its window, this tail holds 6e-4 of the mass.
TEST(LongTails, CountInTheEnergyOfTheirKink) {
  const auto model = formula("phi^8 * (1 - phi^2)^2 / 2", "0", "1");
  const auto measured = read_kinks(*model, "from=0 to=1 x=0 v=0.3", 40);
  EXPECT_NEAR(measured.objects->at(0).energy / (lorentz_factor(0.3) * 2 / 35), 1, 1e-5);
  EXPECT_NEAR(measured.energy_radiated.value(), 0, 1e-5);
}

TEST(LongTails, LetAFastPairEscape) {
  const auto model = formula("phi^8 * (1 - phi^2)^2 / 2", "0", "1");
  const auto measured = collide(*model, {{.x0 = 60}, 0.4, precise_until(500)}).value();
  EXPECT_EQ(measured.final_state, FinalState::pair);
  EXPECT_LT(measured.v_out, 0.4);
}

// The pair's whole energy leaves in two pulses, which never spread.
TEST(LongTails, FacingOutwardsLeaveOnlyRadiation) {
  const auto model = formula("phi^4 * (1 - phi^2)^2 / 2", "0", "1");
  const InitialData initial{.pair = Pair::kink_antikink, .x0 = 25};
  const auto measured = collide(*model, {initial, 0.4, precise_until(200)}).value();
  EXPECT_EQ(measured.final_state, FinalState::radiation);
  EXPECT_EQ(measured.energy_radiated, 1);
}

}  // namespace
}  // namespace kinksweep
