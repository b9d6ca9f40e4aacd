#include "spectrum/modes.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "helpers.hpp"
#include "model/root.hpp"

namespace kinksweep {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pointwise;

constexpr double pi = std::numbers::pi;

TEST(LocalizedModes, MatchTheClosedFormsToTheLastDigit) {
  struct Row {
    double a2, c2;
    std::vector<double> omega;
  };
  for (const Row& row : std::vector<Row>{{8. / 3, 8. / 3, {1.532859}},
                                         {1.5, 7, {}},
                                         {1.1, 5.5, {}},
                                         {2.5, 6.125, {1.563241}},
                                         {6.05, 6.05, {1.678567, 2.459654}},
                                         {1.5, 9, {}},
                                         {7, 9.5, {1.697389, 2.623908}},
                                         {7, 12, {1.701244, 2.634597}},
                                         {2.7, 9.5, {1.596097}}}) {
    EXPECT_THAT(localized_modes(piecewise(row.a2, row.c2)->kink()),
                Pointwise(DoubleNear(5e-7), row.omega));
    EXPECT_THAT(localized_modes(piecewise(row.c2, row.a2)->kink()),
                Pointwise(DoubleNear(5e-7), row.omega));
  }
}

// At the threshold of a symmetric well, k₂L = nπ with k₂ = √(1 + A²) and L = 2 atan A.
TEST(LocalizedModes, AppearExactlyAtTheirThresholds) {
  for (std::size_t n = 1; n <= 6; ++n) {
    const double a2 = root_between(
        [&](double s) { return 2 * std::sqrt(1 + s) * std::atan(std::sqrt(s)) - n * pi; }, 0, 100);
    EXPECT_EQ(localized_modes(piecewise(a2 - 1e-5, a2 - 1e-5)->kink()).size(), n - 1);
    const std::vector<double> modes = localized_modes(piecewise(a2 + 1e-5, a2 + 1e-5)->kink());
    ASSERT_EQ(modes.size(), n);
    EXPECT_NEAR(modes.back(), std::sqrt(a2 + 1e-5), 1e-9);
  }
}

// The paper's equation, tan k₂L = k₂(k₁ + k₃) / (k₂² − k₁k₃), has poles on both sides at once
// where a mode has k₂L = 3π/2. This form of it has none.
TEST(LocalizedModes, SolveThePapersEquationAsItsPolesPassThem) {
  std::size_t count = 1;
  for (int i = 0; i < 4000; ++i) {
    const double a2 = 3 + 0.01 * i;
    const double c2 = 1.2 * a2;
    const std::vector<double> modes = localized_modes(piecewise(a2, c2)->kink());
    ASSERT_THAT(modes.size(), testing::AnyOf(count, count + 1)) << a2;
    count = modes.size();
    for (const double omega : modes) {
      const double k1 = std::sqrt(a2 - omega * omega);
      const double k2 = std::sqrt(1 + omega * omega);
      const double k3 = std::sqrt(c2 - omega * omega);
      const double angle = k2 * (std::atan(std::sqrt(a2)) + std::atan(std::sqrt(c2)));
      ASSERT_NEAR(std::sin(angle) * (k2 * k2 - k1 * k3), std::cos(angle) * k2 * (k1 + k3), 1e-7);
    }
  }
}

TEST(LocalizedModes, TendToThoseOfAWellWithOneWall) {
  const double a2 = 20;
  const std::vector<double> modes = localized_modes(piecewise(a2, 1e16)->kink());
  ASSERT_EQ(modes.size(), 3U);
  for (const double omega : modes) {
    const double k2 = std::sqrt(1 + omega * omega);
    EXPECT_NEAR(std::tan(k2 * (std::atan(std::sqrt(a2)) + pi / 2)),
                -k2 / std::sqrt(a2 - omega * omega), 1e-6);
  }
}

// φ⁴ and sine-Gordon each have a solution exactly at the threshold, which is no mode.
TEST(LocalizedModes, MatchTheSolvableSmoothModels) {
  const auto modes = [](const ModelSpec& spec) {
    return localized_modes(make_model(spec)->kink());
  };
  const auto shape_mode = ElementsAre(DoubleNear(std::numbers::sqrt3, 1e-8));
  EXPECT_THAT(modes({"phi4"}), shape_mode);
  EXPECT_THAT(modes({"custom", {}, "(1 - phi^2)^2 / 2", "-1", "1"}), shape_mode);
  EXPECT_THAT(modes({"phi6"}), IsEmpty());
  EXPECT_THAT(modes({"sine-gordon"}), IsEmpty());
  EXPECT_THAT(modes({"double-sine-gordon", {{"r", 0}}}), IsEmpty());
  EXPECT_THAT(modes({"custom", {}, "1e-4 * (1 - cos(phi))", "0", "2*pi"}), IsEmpty());
  // Two distant sine-Gordon kinks, of mass 8 each, swing against each other with ω = 2√2 e^(−R).
  EXPECT_THAT(modes({"double-sine-gordon", {{"r", 5}}}),
              ElementsAre(DoubleNear(2 * std::numbers::sqrt2 * std::exp(-5), 1e-4)));
}

// First-order perturbation theory in a box of width W, whose middle is raised by 1 + A².
TEST(DelocalizedModes, TendToThoseOfABox) {
  const double a2 = 0.2;
  const double separation = 6;
  const double width = separation + 2 * (std::atan(std::sqrt(a2)) + pi / 2);
  const auto modes = delocalized_modes(piecewise(a2, 1e8)->kink(), Pair::antikink_kink, separation);
  for (const int n : {8, 21, 100}) {
    const double raised =
        separation / width - std::pow(-1, n) * std::sin(n * pi * separation / width) / (n * pi);
    const double unperturbed = std::pow(n * pi / width, 2);
    // The two lowest states are the solitons' zero modes, which are not delocalized.
    const PairMode& mode = modes.at(n - 3);
    const double second_order = std::pow(1 + a2, 2) / (4 * unperturbed);
    EXPECT_NEAR(mode.omega * mode.omega, unperturbed - 1 + (1 + a2) * raised, second_order);
    EXPECT_EQ(mode.parity, n % 2 == 1 ? Parity::even : Parity::odd);
  }
  EXPECT_NEAR(std::pow(modes.at(8 - 3).omega, 2), 6.030, 5e-4);
}

TEST(DelocalizedModes, MatchTheReferenceValues) {
  const auto modes = delocalized_modes(piecewise(3, 6)->kink(), Pair::antikink_kink, 6);
  ASSERT_EQ(modes.size(), 3U);
  const std::vector<double> squares{3.36635, 4.15918, 5.16751};
  for (std::size_t i = 0; i < modes.size(); ++i) {
    EXPECT_NEAR(std::pow(modes[i].omega, 2), squares[i], 2e-5);
    EXPECT_EQ(modes[i].parity, i == 1 ? Parity::odd : Parity::even);
  }
}

}  // namespace
}  // namespace kinksweep
