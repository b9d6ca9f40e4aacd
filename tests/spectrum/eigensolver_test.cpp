// The spectra against a finite-difference eigensolver.

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <cmath>

#include "finite_differences.hpp"
#include "helpers.hpp"
#include "spectrum/modes.hpp"

namespace kinksweep {
namespace {

// A box of this margin holds a mode this far below the threshold for 2 × 8 decay lengths. What
// lies nearer to a threshold is left to the tests of thresholds.
constexpr double box_margin = 40;
constexpr double threshold_gap = 0.04;
// The grid lowers ω² by dx² k⁴ / 12, and k² reaches 16.
constexpr double grid_step = 0.0025;
constexpr double grid_error = 2e-4;

double random_between(double low, double high) {
  return std::lerp(low, high, 1e-6 * *rc::gen::resize(100, rc::gen::inRange(0, 1000001)));
}

double share_within(double a, double b, double from, double to) {
  return std::max(0.0, std::min(b, to) - std::max(a, from)) / (b - a);
}

std::vector<double> squares_of(std::vector<double> omegas) {
  for (double& omega : omegas) {
    omega *= omega;
  }
  return omegas;
}

std::vector<double> squares_of(const std::vector<PairMode>& modes, Parity parity) {
  std::vector<double> omegas;
  for (const PairMode& mode : modes) {
    if (mode.parity == parity) {
      omegas.push_back(mode.omega);
    }
  }
  return squares_of(omegas);
}

// The two must hold the same values in (low, high). One within the grid's error of an end may be
// on either side of it, and is left out of both.
testing::AssertionResult agree(std::vector<double> ours, const FiniteDifferences& grid, double low,
                               double high) {
  if (std::ranges::any_of(ours, [&](double square) { return square <= low; })) {
    return testing::AssertionFailure() << "a mode lies below " << low;
  }
  while (!grid.squares(low - grid_error, low + grid_error).empty()) {
    low += grid_error;
  }
  while (!grid.squares(high - grid_error, high + grid_error).empty()) {
    high -= grid_error;
  }
  std::erase_if(ours, [&](double square) { return square < low || square > high; });
  const std::vector<double> theirs = grid.squares(low, high);
  if (testing::Value(ours, testing::Pointwise(testing::DoubleNear(grid_error), theirs))) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure()
         << testing::PrintToString(ours) << " against " << testing::PrintToString(theirs);
}

testing::AssertionResult pair_agrees(const StaticKink& kink, Pair pair, double separation,
                                     const FiniteDifferences& grid) {
  const double inner = std::pow(kink.sector().inner(pair).mass, 2);
  const double outer = std::pow(kink.sector().outer(pair).mass, 2);
  const auto modes = delocalized_modes(kink, pair, separation);
  auto even =
      agree(squares_of(modes, Parity::even), grid.with_parity(1), inner, outer - threshold_gap);
  return even ? agree(squares_of(modes, Parity::odd), grid.with_parity(-1), inner,
                      outer - threshold_gap)
              : even;
}

TEST(AgainstFiniteDifferences, TheKinkOfRandomPiecewiseModels) {
  EXPECT_TRUE(rc::check([] {
    const double a2 = random_between(0.2, 15);
    const double c2 = random_between(0.2, 15);
    const double width = std::atan(std::sqrt(a2)) + std::atan(std::sqrt(c2));
    const FiniteDifferences grid(
        [&](double a, double b) {
          return a2 * share_within(a, b, -1e3, 0) - share_within(a, b, 0, width) +
                 c2 * share_within(a, b, width, 1e3);
        },
        box_margin + width, grid_step);
    RC_ASSERT(grid.count_below(-grid_error) == 0 && grid.count_below(grid_error) == 1);
    const auto result = agree(squares_of(localized_modes(piecewise(a2, c2)->kink())), grid, 0.01,
                              std::min(a2, c2) - threshold_gap);
    RC_LOG() << result.message();
    RC_ASSERT(static_cast<bool>(result));
  }));
}

TEST(AgainstFiniteDifferences, BothPairsOfRandomPiecewiseModels) {
  int modes = 0;
  EXPECT_TRUE(rc::check([&] {
    const double a2 = random_between(0.2, 15);
    const double c2 = random_between(0.2, 15);
    const double separation = random_between(0, 20);
    const double gap = separation / 2;
    const double edge = gap + std::atan(std::sqrt(a2)) + std::atan(std::sqrt(c2));
    const FiniteDifferences grid(
        [&](double a, double b) {
          return std::min(a2, c2) * share_within(a, b, 0, gap) - share_within(a, b, gap, edge) +
                 std::max(a2, c2) * share_within(a, b, edge, 1e3);
        },
        box_margin + edge, grid_step);
    const auto model = piecewise(a2, c2);
    const Pair heavy_outside = c2 > a2 ? Pair::antikink_kink : Pair::kink_antikink;
    const Pair light_outside = c2 > a2 ? Pair::kink_antikink : Pair::antikink_kink;
    const auto result = pair_agrees(model->kink(), heavy_outside, separation, grid);
    RC_LOG() << result.message();
    RC_ASSERT(static_cast<bool>(result));
    RC_ASSERT(delocalized_modes(model->kink(), light_outside, separation).empty());
    modes += std::ssize(delocalized_modes(model->kink(), heavy_outside, separation));
  }));
  EXPECT_GT(modes, 200);
}

TEST(AgainstFiniteDifferences, SmoothModels) {
  for (const ModelSpec& spec :
       std::vector<ModelSpec>{{"phi6"},
                              {"double-sine-gordon", {{"r", 0.7}}},
                              {"double-sine-gordon", {{"r", 2.5}}},
                              {"custom", {}, "(1 - phi^2)^2 * exp(-phi) / 2", "-1", "1"},
                              {"custom", {}, "(phi^2 - 0.25)^2 * (phi^2 - 1)^2 * 2", "0.5", "1"}}) {
    SCOPED_TRACE(spec.name + " " + spec.potential);
    const auto model = make_model(spec);
    const double low_mass = model->kink().low().mass;
    const double high_mass = model->kink().high().mass;
    const FiniteDifferences kink(
        [&](double a, double b) {
          return model->potential().curvature(model->kink().field((a + b) / 2));
        },
        box_margin, grid_step);
    EXPECT_TRUE(agree(squares_of(localized_modes(model->kink())), kink, 0.001,
                      std::pow(std::min(low_mass, high_mass), 2) - threshold_gap));

    const double side = high_mass > low_mass ? 1 : -1;
    const Pair pair = side > 0 ? Pair::antikink_kink : Pair::kink_antikink;
    for (const double separation : {3.0, 12.0, 70.0}) {
      const FiniteDifferences grid(
          [&](double a, double b) {
            const double x = (a + b) / 2;
            return model->potential().curvature(model->kink().field(side * (x - separation / 2)) +
                                                model->kink().field(side * (-x - separation / 2)) -
                                                model->kink().sector().inner(pair).field);
          },
          box_margin + separation / 2, grid_step);
      EXPECT_TRUE(pair_agrees(model->kink(), pair, separation, grid)) << separation;
    }
  }
}

}  // namespace
}  // namespace kinksweep
