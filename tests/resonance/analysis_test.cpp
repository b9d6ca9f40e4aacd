#include "resonance/analysis.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "toy_scan.hpp"

namespace kinksweep {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

ScanAnalysis analysed(const std::vector<ScanPoint>& points, const FitOptions& options = {}) {
  return analyse_scan(toy_setup(), points, options);
}

/// From between the windows n = 2 and 3.
std::vector<ScanPoint> fine_grid(const ToyScan& toy) {
  return toy.grid(toy.velocity_at(3, -3), 0.32, 8001);
}

std::vector<int> fitted_numbers(const ScanAnalysis& analysis) {
  std::vector<int> numbers;
  for (const Window& window : analysis.windows) {
    if (window.in_fit) {
      numbers.push_back(window.n.value());
    }
  }
  return numbers;
}

TEST(Analysis, RecoversTheWindowsAndTheirLaw) {
  const ToyScan toy;
  const ScanAnalysis analysis = analysed(fine_grid(toy));
  ASSERT_THAT(fitted_numbers(analysis), ElementsAre(3, 4, 5, 6, 7, 8));
  for (const Window& window : std::span(analysis.windows).first(6)) {
    EXPECT_NEAR(*window.v_low, toy.velocity_at(*window.n, -toy.half_angle), *window.edge_error);
    EXPECT_NEAR(*window.v_high, toy.velocity_at(*window.n, toy.half_angle), *window.edge_error);
    EXPECT_NEAR(window.t_between, toy.time_at(*window.n), 0.05);
  }
  const Fit& fit = analysis.fit;
  EXPECT_NEAR(*fit.omega, toy.omega, 2e-3);
  EXPECT_NEAR(*fit.delta, toy.delta, 0.05);
  EXPECT_NEAR(*fit.omega_theory, 1.532859, 1e-6);
  EXPECT_NEAR(*fit.relative_error, 1 - toy.omega / 1.532859, 2e-3);
  EXPECT_EQ(fit.driver, "localized");
}

TEST(Analysis, SkipsTheNumberOfAnAbsentWindow) {
  const ToyScan toy{.false_windows = {4}, .absent_windows = {5, 6}};
  const ScanAnalysis analysis = analysed(fine_grid(toy));
  ASSERT_THAT(fitted_numbers(analysis), ElementsAre(3, 4, 7, 8));
  EXPECT_FALSE(analysis.windows[1].is_true());
  EXPECT_NEAR(analysis.windows[1].v_center, toy.velocity_at(4), 1e-6);
  EXPECT_NEAR(*analysis.fit.omega, toy.omega, 2e-3);

  EXPECT_THAT(fitted_numbers(analysed(fine_grid(toy), {.true_only = true})), ElementsAre(3, 7, 8));
  EXPECT_THAT(fitted_numbers(analysed(fine_grid(toy), {.first = 3, .last = 8})),
              ElementsAre(7, 8, 9, 10));
}

TEST(Analysis, FitsOnePieceOfAWindowThatNoiseBreaks) {
  const ToyScan toy;
  std::vector<ScanPoint> points = fine_grid(toy);
  ScanPoint& stray =
      *std::ranges::lower_bound(points, toy.velocity_at(4, 0.2), {}, &ScanPoint::axis_value);
  stray = point_with(stray.axis_value, {Outcome::bion, 5, stray->t1, stray->t2, *stray->t2 + 40});

  const ScanAnalysis analysis = analysed(points);
  EXPECT_THAT(fitted_numbers(analysis), ElementsAre(3, 4, 5, 6, 7, 8));
  EXPECT_TRUE(analysis.windows[1].in_fit);
  EXPECT_EQ(analysis.windows[2].n, 4);
  EXPECT_NEAR(analysis.windows[1].t_between, toy.time_at(4), 0.02);
}

TEST(Analysis, PrefersWindowsThatItsPointsPinDown) {
  const ToyScan toy{.half_angle = 0.8};
  std::vector<ScanPoint> points = toy.grid(toy.velocity_at(3, -3), toy.velocity_at(6, 3), 2000);
  points.push_back(toy.point_at(toy.velocity_at(7, -0.7)));
  points.push_back(toy.point_at(toy.velocity_at(8, -3)));

  const ScanAnalysis analysis = analysed(points);
  EXPECT_EQ(analysis.windows.back().n, 7);
  EXPECT_THAT(fitted_numbers(analysis), ElementsAre(3, 4, 5, 6));
  EXPECT_NEAR(*analysis.fit.omega, toy.omega, 2e-3);
}

TEST(Analysis, WarnsOfAFitOnACoarseGrid) {
  const ToyScan toy;
  EXPECT_THAT(analysed(toy.grid(0.2, 0.32, 61)).fit.note, HasSubstr("the fit is rough"));
  EXPECT_EQ(analysed(fine_grid(toy)).fit.note, "");
}

TEST(Analysis, ListsAThreeBounceWindowOutsideTheFit) {
  const ToyScan toy;
  std::vector<ScanPoint> points = fine_grid(toy);
  ScanPoint& lucky =
      *std::ranges::lower_bound(points, toy.velocity_at(3, 0.4), {}, &ScanPoint::axis_value);
  lucky = point_with(lucky.axis_value, {.outcome = Outcome::escape,
                                        .bounces = 3,
                                        .t1 = lucky->t1,
                                        .t2 = lucky->t2,
                                        .t3 = lucky->t3,
                                        .v_out = 0.05});

  const ScanAnalysis analysis = analysed(points);
  EXPECT_EQ(analysis.windows[1].bounces, 3);
  EXPECT_EQ(analysis.windows[1].v_center, lucky.axis_value);
  EXPECT_EQ(analysis.windows[1].n, std::nullopt);
  EXPECT_THAT(fitted_numbers(analysis), ElementsAre(3, 4, 5, 6, 7, 8));
}

TEST(Analysis, FindsTheCriticalVelocityThatAShortRunHides) {
  const ToyScan toy{.t_max = 200};
  const Fit fit = analysed(toy.grid(0.2, 0.32, 241)).fit;
  // The pair decides nothing between 0.2995 and 0.3013.
  EXPECT_NEAR(*fit.v_critical, toy.v_critical, *fit.v_critical_error);
  EXPECT_NEAR(*fit.v_critical, toy.v_critical, 2e-5);
  EXPECT_LT(*fit.v_critical_error, 1e-4);
}

TEST(Analysis, SaysWhyThereIsNoFrequency) {
  const auto note_on = [](const std::vector<ScanPoint>& points) {
    const Fit fit = analysed(points).fit;
    EXPECT_FALSE(fit.omega);
    EXPECT_EQ(fit.windows, 0);
    return fit.note;
  };
  const ToyScan toy;
  EXPECT_THAT(note_on(toy.grid(0.31, 0.4, 21)), HasSubstr("wholly above v_c"));
  EXPECT_THAT(note_on({point_with(0.01, {Outcome::undecided})}), HasSubstr("do not collide"));
  EXPECT_THAT(note_on({{.axis_value = 0.2}}), HasSubstr("No point has a result"));
  EXPECT_THAT(note_on(toy.grid(toy.velocity_at(3, -3), toy.velocity_at(4, 3), 500)),
              HasSubstr("Too few windows"));
  EXPECT_THAT(note_on(ToyScan{.absent_windows = {2, 3, 4}}.grid(0.1, toy.velocity_at(4, 3), 500)),
              HasSubstr("No two-bounce window"));
}

TEST(Analysis, RefusesWindowsThatAreNotEvenlySpaced) {
  const ToyScan toy;
  std::vector<ScanPoint> points = toy.grid(toy.velocity_at(3, -3), toy.velocity_at(7, 3), 4000);
  for (ScanPoint& point : points) {
    Measurements shifted = *point.measured;
    *shifted.t2 += std::abs(point.t_between() - toy.time_at(5)) < 1 ? 1.5 : 0;
    point = point_with(point.axis_value, shifted);
  }
  EXPECT_THAT(analysed(points).fit.note, HasSubstr("not evenly spaced"));
}

TEST(Analysis, NumbersWindowsWhateverTheTheory) {
  for (const double omega : {1.532859 / 3, 1.532859 / 2, 1.05, 2.2}) {
    const ToyScan toy{.omega = omega};
    const ScanAnalysis analysis =
        analysed(toy.grid(toy.velocity_at(4, -3), toy.velocity_at(9, 3), 3000));
    EXPECT_THAT(fitted_numbers(analysis), ElementsAre(4, 5, 6, 7, 8, 9)) << omega;
    EXPECT_NEAR(analysis.fit.omega.value(), omega, 2e-3 * omega);
  }
}

TEST(Analysis, IgnoresNoFailedPointAboveTheCriticalVelocity) {
  std::vector<ScanPoint> points = ToyScan().grid(0.31, 0.4, 10);
  points.push_back({.axis_value = 0.25});
  const std::string note = analysed(points).fit.note;
  EXPECT_THAT(note, Not(HasSubstr("wholly above")));
  EXPECT_THAT(note, HasSubstr("1 of the 11 points have no result"));
}

TEST(Analysis, TakesOnlyAPairForAWindowOrTheCriticalVelocity) {
  std::vector<ScanPoint> points = fine_grid({});
  for (ScanPoint& point : points) {
    if (Measurements measured = *point.measured; measured.outcome == Outcome::escape) {
      measured.final_state = FinalState::kinks;
      measured.kinks_out = 4;
      point = point_with(point.axis_value, measured);
    }
  }
  const ScanAnalysis analysis = analysed(points);
  EXPECT_EQ(std::ranges::count_if(analysis.windows, &Window::is_true), 0);
  EXPECT_FALSE(analysis.fit.v_critical);
}

TEST(Analysis, TakesNoChanceEscapeForTheCriticalVelocity) {
  const ToyScan toy;
  std::vector<ScanPoint> points = toy.grid(0.2, 0.32, 121);
  points[10] = point_ending_as(points[10].axis_value, FinalState::pair, 2);
  const Fit fit = analysed(points).fit;
  EXPECT_NEAR(fit.v_critical.value(), toy.v_critical, 1e-5);
  EXPECT_THAT(fit.note, HasSubstr("also escapes after one bounce at v0 = 0.21"));
  points.resize(50);
  EXPECT_FALSE(analysed(points).fit.v_critical);
}

TEST(Analysis, KnowsNoWidthForAWindowOfOneOrTwoPoints) {
  const ToyScan toy;
  const auto first_window = [&](int count) {
    return analysed(toy.grid(toy.velocity_at(3, -3), toy.velocity_at(3, 3), count)).windows.at(0);
  };
  EXPECT_FALSE(first_window(15).resolved);
  EXPECT_TRUE(first_window(100).resolved);
}

}  // namespace
}  // namespace kinksweep
