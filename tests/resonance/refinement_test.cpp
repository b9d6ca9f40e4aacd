#include "resonance/refinement.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <algorithm>

#include "resonance/analysis.hpp"
#include "toy_scan.hpp"

namespace kinksweep {
namespace {

std::vector<ScanPoint> coarse_axis(const ToyScan& toy) {
  return toy.grid(toy.velocity_at(4, -3), toy.v_critical + 0.05, 21);
}

double percent_between(int low, int high) {
  return *rc::gen::resize(100, rc::gen::inRange(low, high + 1)) / 100.0;
}

TEST(Refinement, FindsTenWindowsOfAnyScanWithinItsBudget) {
  EXPECT_TRUE(rc::check([] {
    const ToyScan toy{.v_critical = percent_between(25, 45),
                      .omega = percent_between(135, 160),
                      .delta = percent_between(50, 550),
                      .half_angle = percent_between(8, 80),
                      .false_windows = {*rc::gen::inRange(4, 14)}};
    const RefinedScan scan = refined(toy, coarse_axis(toy));
    RC_ASSERT(scan.unresolved.empty());
    RC_ASSERT(scan.points.size() <= 400U);

    const ScanAnalysis analysis = analyse_scan(toy_setup(), scan.points);
    RC_ASSERT(std::abs(analysis.fit.v_critical.value() - toy.v_critical) < 1e-5);
    for (int n = 4; n < 14; ++n) {
      const Window& window = analysis.windows.at(n - 4);
      RC_ASSERT(window.n.value() == n);
      RC_ASSERT(window.is_true() != toy.false_windows.contains(n));
      if (window.is_true()) {
        RC_ASSERT(std::abs(window.v_low.value() - toy.velocity_at(n, -toy.half_angle)) < 1e-5);
        RC_ASSERT(std::abs(window.v_high.value() - toy.velocity_at(n, toy.half_angle)) < 1e-5);
      }
    }
  }));
}

TEST(Refinement, IgnoresTheOrderOfThePoints) {
  const ToyScan toy;
  std::vector<ScanPoint> reversed = coarse_axis(toy);
  std::ranges::reverse(reversed);
  const auto added = [&](const std::vector<ScanPoint>& axis) {
    std::vector<double> velocities;
    for (const ScanPoint& point : refined(toy, axis).points) {
      velocities.push_back(point.axis_value);
    }
    return std::vector(velocities.begin() + std::ssize(axis), velocities.end());
  };
  EXPECT_EQ(added(reversed), added(coarse_axis(toy)));
}

TEST(Refinement, SaysWhatItsBudgetLeftUnresolved) {
  const ToyScan toy;
  const RefinedScan scan = refined(toy, coarse_axis(toy), {.enabled = true, .max_points = 60});
  EXPECT_EQ(scan.points.size(), 60);
  EXPECT_THAT(scan.unresolved, testing::HasSubstr("budget of 60 points is spent"));
}

TEST(Refinement, AddsNothingToAScanAboveTheCriticalVelocity) {
  const ToyScan toy;
  const RefinedScan scan = refined(toy, toy.grid(0.31, 0.4, 21));
  EXPECT_EQ(scan.points.size(), 21);
  EXPECT_THAT(scan.unresolved, testing::HasSubstr("does not bracket v_c"));
}

TEST(Refinement, EndsWhenEveryNewPointFails) {
  std::vector<ScanPoint> points = coarse_axis({});
  RefinementStep step;
  do {
    step = refine(toy_setup(), points, {.enabled = true});
    for (const Request& request : step.requests) {
      points.push_back({.axis_value = request.axis_value});
    }
  } while (!step.requests.empty());
  EXPECT_LT(points.size(), 200);
  EXPECT_THAT(step.unresolved, testing::HasSubstr("may hide among the failed points"));
}

}  // namespace
}  // namespace kinksweep
