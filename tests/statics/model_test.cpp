// What every model must satisfy. A new built-in model joins the list at the end.

#include "statics/model.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "../model/examples.hpp"

namespace kinksweep {
namespace {

class EveryModel : public testing::TestWithParam<ModelSpec> {
 protected:
  const std::shared_ptr<const Model> model = make_model(GetParam());
  const Vacuum low = model->kink().low();
  const Vacuum high = model->kink().high();
  const double span = high.field - low.field;

  [[nodiscard]] double force_scale() const {
    double scale = 0;
    for (int i = 0; i < 1000; ++i) {
      scale = std::max(scale, std::abs(model->potential().slope(low.field + span * i / 1000)));
    }
    return scale;
  }

  void expect_matches(std::span<const double> coefficients, double center, double base, double u,
                      double scale) const {
    double slope = 0;
    double potential = base;
    for (std::size_t k = 0; k < coefficients.size(); ++k) {
      slope += coefficients[k] * std::pow(u, k);
      potential += coefficients[k] * std::pow(u, k + 1) / (k + 1);
    }
    const double allowed = 1e-10 * std::max(scale, std::abs(slope));
    ASSERT_NEAR(slope, model->potential().slope(center + u), allowed) << center << " + " << u;
    ASSERT_NEAR(potential, model->potential().value(center + u), allowed * span)
        << center << " + " << u;
  }
};

TEST_P(EveryModel, HasConsistentDerivatives) {
  const double h = 1e-6 * span;
  for (double f = low.field - 0.1037 * span; f < high.field + 0.1 * span; f += 0.0131 * span) {
    EXPECT_NEAR((model->potential().value(f + h) - model->potential().value(f - h)) / (2 * h),
                model->potential().slope(f), 1e-6);
    EXPECT_NEAR((model->potential().slope(f + h) - model->potential().slope(f - h)) / (2 * h),
                model->potential().curvature(f), 1e-6);
  }
}

TEST_P(EveryModel, HasVacuaWhoseBasinsEndAtTheNearestTops) {
  for (const Vacuum& vacuum : {low, high}) {
    EXPECT_NEAR(model->potential().value(vacuum.field), 0, 1e-14);
    EXPECT_NEAR(model->potential().slope(vacuum.field), 0, 1e-14);
    EXPECT_NEAR(model->potential().curvature(vacuum.field), vacuum.mass * vacuum.mass, 1e-12);
    EXPECT_LT(vacuum.barrier_below, vacuum.field);
    EXPECT_GT(vacuum.barrier_above, vacuum.field);
    for (const double top : {vacuum.barrier_below, vacuum.barrier_above}) {
      if (std::isfinite(top)) {
        EXPECT_NEAR(model->potential().slope(top), 0, 1e-12);
      }
      const double reach = std::clamp(top - vacuum.field, -span, span);
      for (int i = 1; i < 100; ++i) {
        EXPECT_FALSE(model->potential().slope(vacuum.field + reach * i / 100) * reach <= 0)
            << top << ' ' << i;
      }
    }
  }
}

TEST_P(EveryModel, HasAKinkThatSolvesTheFirstOrderEquation) {
  const double h = 1e-5;
  double mass = 0;
  for (double x = -40.003; x < 40; x += 0.005) {
    const double slope = model->kink().gradient(x);
    ASSERT_NEAR(slope * slope / 2, model->potential().value(model->kink().field(x)), 1e-9) << x;
    ASSERT_NEAR((model->kink().field(x + h) - model->kink().field(x - h)) / (2 * h), slope, 1e-8)
        << x;
    mass += slope * slope * 0.005;
  }
  EXPECT_NEAR(mass / model->kink().mass(), 1, 1e-7);
  for (const double far : {60.0, 1e4}) {
    EXPECT_NEAR(model->kink().field(-far), low.field, 1e-14);
    EXPECT_NEAR(model->kink().field(far), high.field, 1e-14);
    EXPECT_NEAR(model->kink().gradient(far) + model->kink().gradient(-far), 0, 1e-14);
  }
  EXPECT_NEAR(model->kink().field(model->kink().center()),
              (low.barrier_above + high.barrier_below) / 2, 1e-10);
}

TEST_P(EveryModel, HasForcesThatMatchItsPotential) {
  const double scale = force_scale();
  for (const Force& force : model->forces().across({{low, high}}, 0)) {
    if (const auto* polynomial = std::get_if<PolynomialForce>(&force)) {
      ASSERT_LE(polynomial->coefficients.size(), PolynomialForce::max_degree + 1U);
      const double radius = std::isfinite(polynomial->radius) ? polynomial->radius : 2 * span;
      for (int i = -150; i <= 150; ++i) {
        expect_matches(polynomial->coefficients, polynomial->center,
                       polynomial->potential_at_center, radius * i / 150, scale);
      }
    } else if (const auto* table = std::get_if<TabulatedForce>(&force)) {
      const double width = 2 * table->radius / table->potentials.size();
      for (std::size_t p = 0; p < table->potentials.size(); ++p) {
        const auto piece = std::span(table->coefficients).subspan(p * table->terms, table->terms);
        for (const double s : {-0.5, -0.21, 0.07, 0.33, 0.5}) {
          expect_matches(piece, table->center - table->radius + (p + 0.5) * width,
                         table->potentials[p], s * width, scale);
        }
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(
    , EveryModel,
    testing::Values(
        ModelSpec{"piecewise", {{"a2", 1.5}, {"c2", 7}}},
        ModelSpec{"piecewise", {{"a2", 9.5}, {"c2", 0.6}}}, ModelSpec{"phi4"}, ModelSpec{"phi6"},
        ModelSpec{"sine-gordon"}, ModelSpec{"double-sine-gordon", {{"r", 0}}},
        ModelSpec{"double-sine-gordon", {{"r", 0.5}}}, ModelSpec{"double-sine-gordon", {{"r", 3}}},
        formula_spec("(phi^2 - a^2)^2 * (phi^2 - 4)^2 / 8 + 3", "a", "2", {{"a", 0.9}}),
        formula_spec("(1 - sinh(phi)^2)^2 / (2 * cosh(phi)^2)", "-asinh(1)", "asinh(1)"),
        formula_spec("(1 - abs(phi)^3)^2", "-1", "1"),
        formula_spec("(1 - phi^2)^2 / sqrt(2 - phi^2)", "-1", "1"),
        formula_spec(double_sine_gordon_formula, "-2*pi", "2*pi", {{"r", 4}})));

}  // namespace
}  // namespace kinksweep
