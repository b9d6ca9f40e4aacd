#include "resonance/changes.hpp"

#include <gmock/gmock.h>

#include <array>

#include "resonance/analysis.hpp"
#include "toy_scan.hpp"

namespace kinksweep {
namespace {

using testing::HasSubstr;

const ScanSetup without_bounces{.has_bounces = false};

/// A bion, then oscillons, a pair, four kinks and six.
struct Staircase {
  static constexpr std::array steps = {0.2137, 0.3511, 0.5873, 0.6012};
  /// Within this distance of the second step nothing is decided.
  double blur = 0;

  [[nodiscard]] ScanPoint point_at(double v0) const {
    constexpr std::array states = {FinalState::bion, FinalState::oscillons, FinalState::pair,
                                   FinalState::kinks, FinalState::kinks};
    constexpr std::array kinks = {0, 0, 2, 4, 6};
    if (std::abs(v0 - steps[1]) < blur) {
      return point_with(v0, {.outcome = Outcome::undecided, .final_state = FinalState::undecided});
    }
    const auto step = std::ranges::upper_bound(steps, v0) - steps.begin();
    return point_ending_as(v0, states.at(step), kinks.at(step));
  }

  [[nodiscard]] std::vector<ScanPoint> axis() const {
    return {point_at(0.1), point_at(0.3), point_at(0.5), point_at(0.7)};
  }
};

TEST(Changes, AreAllFoundWithoutBounces) {
  const Staircase toy;
  const RefinedScan scan = refined(toy, toy.axis(), {.enabled = true}, without_bounces);
  const ScanAnalysis analysis = analyse_scan(without_bounces, scan.points);
  ASSERT_EQ(analysis.changes.size(), 4);
  for (std::size_t i = 0; i < 4; ++i) {
    EXPECT_NEAR(analysis.changes[i].axis_value, toy.steps.at(i), analysis.changes[i].error);
    EXPECT_LT(analysis.changes[i].error, 1e-5);
  }
  EXPECT_EQ(analysis.changes[3].kinks_after, 6);
  EXPECT_EQ(scan.unresolved, "");
  EXPECT_FALSE(analysis.fit.v_critical);
  EXPECT_THAT(analysis.fit.note, HasSubstr("bounces are counted only"));
}

TEST(Changes, AreFoundBesideThePlainPairsCriticalVelocity) {
  const Staircase toy;
  const ScanAnalysis analysis = analyse_scan(toy_setup(), refined(toy, toy.axis()).points);
  ASSERT_EQ(analysis.changes.size(), 4);
  EXPECT_NEAR(analysis.fit.v_critical.value(), toy.steps[1], *analysis.fit.v_critical_error);
  for (const std::size_t i : {0, 2, 3}) {
    EXPECT_NEAR(analysis.changes[i].axis_value, toy.steps.at(i), 1e-5);
  }
}

TEST(Changes, SpanTheUndecidedPoints) {
  const Staircase toy{.blur = 1e-3};
  const RefinedScan scan = refined(toy, toy.axis(), {.enabled = true}, without_bounces);
  const Change change = analyse_scan(without_bounces, scan.points).changes.at(1);
  EXPECT_GE(change.error, toy.blur);
  EXPECT_LT(change.error, 1.4 * toy.blur);
  EXPECT_THAT(scan.unresolved, HasSubstr("1 change of the final state is not within"));
}

TEST(Changes, DoNotComeFromACaptureThatStoppedEarly) {
  std::vector points = {point_ending_as(0.1, FinalState::oscillons, 0),
                        point_ending_as(0.2, FinalState::bion, 0),
                        point_ending_as(0.3, FinalState::oscillons, 0)};
  EXPECT_EQ(find_changes(without_bounces, points).size(), 2);
  points[1].stopped_early = true;
  EXPECT_EQ(find_changes(without_bounces, points).size(), 0);
}

TEST(Changes, AreFoundBetweenTwoWindowsOfWobblingKinks) {
  ScanSetup setup = toy_setup();
  setup.wobbles = true;
  const ToyScan toy;
  const auto axis = toy.grid(toy.velocity_at(3), toy.velocity_at(4), 2);
  const auto changes =
      analyse_scan(setup, refined(toy, axis, {.enabled = true}, setup).points).changes;
  ASSERT_EQ(changes.size(), 2);
  EXPECT_NEAR(changes[0].axis_value, toy.velocity_at(3, toy.half_angle), 1e-5);
}

TEST(Changes, AWobbleLeavesWindowsButNoFrequency) {
  ScanSetup setup = toy_setup();
  setup.wobbles = true;
  const ScanAnalysis analysis = analyse_scan(setup, ToyScan().grid(0.2, 0.32, 2000));
  EXPECT_GT(analysis.windows.size(), 5);
  EXPECT_FALSE(analysis.fit.omega);
  EXPECT_THAT(analysis.fit.note, HasSubstr("wobble"));
}

}  // namespace
}  // namespace kinksweep
