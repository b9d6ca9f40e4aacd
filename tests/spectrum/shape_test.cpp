#include "spectrum/shape.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "helpers.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

double overlap(const Shape& a, const Shape& b) {
  const double dx = 0.01;
  double sum = 0;
  for (int i = -6000; i <= 6000; ++i) {
    sum += a(i * dx).value * b(i * dx).value * dx;
  }
  return sum;
}

void expect_orthonormal(const std::vector<Shape>& shapes) {
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      EXPECT_NEAR(overlap(shapes[i], shapes[j]), i == j ? 1 : 0, 1e-6) << i << ' ' << j;
    }
  }
}

// Over each short step, η must change as η′ says and η′ as the equation says, so a jump in either
// shows wherever it is. Where U jumps, its value is only known to lie between the two sides'.
void expect_smooth_solution(const Shape& shape, double omega,
                            const std::function<double(double)>& well) {
  const double dx = 0.002;
  for (int i = -8000; i < 8000; ++i) {
    const double x = i * dx + 1e-4;
    const WaveState a = shape(x);
    const WaveState b = shape(x + dx);
    const double slack = 1e-6 + std::abs(well(x + dx) - well(x)) * dx;
    const double mean_level = (well(x) + well(x + dx)) / 2 - omega * omega;
    ASSERT_NEAR(b.value - a.value, dx * (a.slope + b.slope) / 2, 1e-7 + slack * dx) << x;
    ASSERT_NEAR(b.slope - a.slope, dx * mean_level * (a.value + b.value) / 2, slack) << x;
  }
}

const std::vector<ModelSpec> asymmetric_models{
    {"piecewise", {{"a2", 3}, {"c2", 6}}},
    {"piecewise", {{"a2", 12}, {"c2", 7.5}}},
    {"phi6"},
    {"custom", {}, "(1 - phi^2)^2 * (1 + phi^2) * exp(-phi/4) / 2", "-1", "1"}};

TEST(Shapes, OfAKinkAreSmoothOrthonormalSolutions) {
  for (const ModelSpec& spec : asymmetric_models) {
    SCOPED_TRACE(spec.name);
    const auto model = make_model(spec);
    const auto well = [&](double x) {
      return model->potential().curvature(model->kink().field(x));
    };
    std::vector<Shape> shapes{zero_mode_shape(model->kink())};
    expect_smooth_solution(shapes.back(), 0, well);
    for (const double omega : localized_modes(model->kink())) {
      shapes.push_back(localized_shape(model->kink(), omega));
      expect_smooth_solution(shapes.back(), omega, well);
      EXPECT_GT(shapes.back()(10).value, 0);
    }
    expect_orthonormal(shapes);
  }
}

TEST(Shapes, ThatAreHalfLocalizedDecayOnOneSideAndHaveTheirAmplitudeOnTheOther) {
  for (const ModelSpec& spec : asymmetric_models) {
    SCOPED_TRACE(spec.name);
    const auto model = make_model(spec);
    const double low = model->kink().low().mass;
    const double high = model->kink().high().mass;
    const double heavy_side = high > low ? 1 : -1;
    for (const double fraction : {0.2, 0.8}) {
      const double omega = std::lerp(low, high, fraction);
      const Shape shape = half_localized_shape(model->kink(), omega);
      expect_smooth_solution(shape, omega, [&](double x) {
        return model->potential().curvature(model->kink().field(x));
      });
      EXPECT_NEAR(shape(40 * heavy_side).value, 0, 1e-10);
      EXPECT_NEAR(overlap(shape, zero_mode_shape(model->kink())), 0, 1e-5);
      const double k = std::sqrt(omega * omega - std::pow(std::min(low, high), 2));
      for (const double distance : {20.0, 123.4}) {
        const WaveState far = shape(-heavy_side * distance);
        EXPECT_NEAR(std::hypot(far.value, far.slope / k), std::sqrt(2 / std::numbers::pi), 1e-7);
      }
    }
  }
}

TEST(Shapes, OfAPairAreSmoothOrthonormalSolutionsOfTheirParity) {
  for (const ModelSpec& spec : asymmetric_models) {
    SCOPED_TRACE(spec.name);
    const auto model = make_model(spec);
    const Pair pair = model->kink().high().mass > model->kink().low().mass ? Pair::antikink_kink
                                                                           : Pair::kink_antikink;
    std::vector<Shape> shapes;
    for (const PairMode& mode : delocalized_modes(model->kink(), pair, 6)) {
      const Shape& shape = shapes.emplace_back(delocalized_shape(model->kink(), pair, 6, mode));
      expect_smooth_solution(shape, mode.omega,
                             [&](double x) { return pair_curvature(model->kink(), pair, 6, x); });
      EXPECT_EQ(shape(-1.3).value, (mode.parity == Parity::even ? 1 : -1) * shape(1.3).value);
    }
    EXPECT_GE(shapes.size(), 2U);
    expect_orthonormal(shapes);
  }
}

TEST(Shapes, MatchTheClosedFormOfPhi4) {
  const auto model = make_model({"phi4"});
  const Shape shape = localized_shape(model->kink(), localized_modes(model->kink()).at(0));
  for (int i = -300; i <= 300; ++i) {
    const double x = 0.1 * i;
    EXPECT_NEAR(shape(x).value, std::sqrt(1.5) * std::tanh(x) / std::cosh(x), 1e-7) << x;
  }
}

// The light tail is then so long that a wave grows by far more than a double holds along it.
TEST(Shapes, StayNormalizedWhenOneVacuumIsFarHeavier) {
  const auto model = make_model({"custom", {}, "(1 - phi^2)^2 * exp(3 * (phi - 1))", "-1", "1"});
  const auto modes = delocalized_modes(model->kink(), Pair::antikink_kink, 30);
  ASSERT_FALSE(modes.empty());
  expect_orthonormal({delocalized_shape(model->kink(), Pair::antikink_kink, 30, modes.front())});
}

TEST(Shapes, AreHalfLocalizedOnlyBetweenTheMasses) {
  EXPECT_THROW(half_localized_shape(piecewise(4, 9)->kink(), 2), KeyError);
  EXPECT_THROW(half_localized_shape(piecewise(4, 9)->kink(), 3), KeyError);
  EXPECT_THROW(half_localized_shape(piecewise(4, 4)->kink(), 2), KeyError);
}

}  // namespace
}  // namespace kinksweep
