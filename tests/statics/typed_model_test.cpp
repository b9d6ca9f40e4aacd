#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "../model/examples.hpp"
#include "model/force_fit/rounded_cusps.hpp"
#include "statics/model.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

void expect_same_vacuum(const Vacuum& found, const Vacuum& exact) {
  EXPECT_NEAR(found.field, exact.field, 1e-14);
  EXPECT_NEAR(found.mass, exact.mass, 1e-13);
  EXPECT_THAT(found.barrier_below, testing::DoubleNear(exact.barrier_below, 1e-12));
  EXPECT_THAT(found.barrier_above, testing::DoubleNear(exact.barrier_above, 1e-12));
}

void expect_same_model(const ModelSpec& formula, const ModelSpec& built_in) {
  SCOPED_TRACE(formula.potential);
  const auto found = make_model(formula);
  const auto exact = make_model(built_in);
  expect_same_vacuum(found->kink().low(), exact->kink().low());
  expect_same_vacuum(found->kink().high(), exact->kink().high());
  EXPECT_NEAR(found->kink().mass() / exact->kink().mass(), 1, 1e-12);
  for (double x = -100; x < 100; x += 0.0137) {
    ASSERT_NEAR(found->kink().field(x), exact->kink().field(x), 1e-11) << x;
    ASSERT_NEAR(found->kink().gradient(x), exact->kink().gradient(x), 1e-9) << x;
    ASSERT_NEAR(found->kink().gradient(x) / exact->kink().gradient(x), 1, 1e-5) << x;
  }
}

TEST(TypedModel, ReproducesTheClosedFormsIntoTheFarTails) {
  expect_same_model(formula_spec("(1 - phi^2)^2 / 2", "-1", "1"), {"phi4"});
  expect_same_model(formula_spec("phi^4/2 - phi^2", "-1", "1"), {"phi4"});
  expect_same_model(formula_spec("phi^2 * (1 - phi^2)^2 / 2", "0", "1"), {"phi6"});
  expect_same_model(formula_spec("1 - cos(phi)", "0", "2*pi"), {"sine-gordon"});
  for (const double r : {0.5, 2.0}) {
    expect_same_model(formula_spec(double_sine_gordon_formula, "-2*pi", "2*pi", {{"r", r}}),
                      {"double-sine-gordon", {{"r", r}}});
  }
}

TEST(TypedModel, MovesRoundedVacuaOntoTheMinima) {
  expect_same_model(formula_spec("-cos(phi)", "0.001", "6.283"), {"sine-gordon"});
}

TEST(TypedModel, DoesNotDependOnUnitsOrOrigin) {
  for (const double unit : {1e-6, 1e4}) {
    const auto model = make_model(formula_spec("u^2 * (1 - cos(phi/u - 100)) / 25", "100*u",
                                               "(100 + 2*pi)*u", {{"u", unit}}));
    EXPECT_NEAR(model->kink().field(5) / unit - 100, 4 * std::atan(std::numbers::e), 1e-10);
  }
}

TEST(TypedModel, TurnsAPolynomialIntoOneExactForce) {
  const auto forces =
      make_model(formula_spec("0.5 * (1 - phi^2)^2", "-1", "1"))->potential().forces();
  ASSERT_EQ(forces.size(), 1U);
  const auto force = std::get<PolynomialForce>(forces[0]);
  EXPECT_THAT(force.coefficients, testing::ElementsAre(0, -2, 0, 2));
  EXPECT_TRUE(std::isinf(force.radius));
}

TEST(TypedModel, HasShortPolynomialsAboutEveryVacuumThatAPairReaches) {
  const auto forces = make_model(formula_spec("1 - cos(phi)", "0", "2*pi"))->potential().forces();
  const auto first_holding = [&](double low, double high) {
    for (const Force& any : forces) {
      const auto* force = std::get_if<PolynomialForce>(&any);
      if (force != nullptr && force->center - force->radius <= low &&
          high <= force->center + force->radius) {
        return *force;
      }
    }
    throw std::out_of_range("no polynomial holds the range");
  };
  const double turn = 2 * std::numbers::pi;
  for (const double vacuum : {-turn, 0.0, turn, 2 * turn}) {
    const PolynomialForce force = first_holding(vacuum - 0.15, vacuum + 0.15);
    EXPECT_LE(force.coefficients.size(), 6U);
    EXPECT_EQ(force.coefficients[0], 0);
    EXPECT_LE(first_holding(vacuum - turn, vacuum + turn).coefficients.size(), 24U);
  }
}

TEST(TypedModel, EndsItsTableBeforeASingularity) {
  const auto forces =
      make_model(formula_spec("(1 - phi^2)^2 / (2 - phi)", "-1", "1"))->potential().forces();
  const auto table = std::get<TabulatedForce>(forces.back());
  EXPECT_THAT(table.center + table.radius, testing::AllOf(testing::Gt(1.8), testing::Lt(2)));
  EXPECT_NEAR(table.center - table.radius, -7, 1e-12);
}

TEST(TypedModel, ReproducesTheTripleWellFromItsPieces) {
  for (const double a2 : {8.0 / 3, 80.0}) {
    const auto typed = make_model(triple_well_formula(a2, 7));
    const auto exact = make_model({"piecewise", {{"a2", a2}, {"c2", 7}}});
    EXPECT_FALSE(typed->potential().is_smooth());
    expect_same_vacuum(typed->kink().low(), exact->kink().low());
    expect_same_vacuum(typed->kink().high(), exact->kink().high());
    EXPECT_NEAR(typed->kink().mass(), exact->kink().mass(), 1e-11);
    for (double x = -10; x < 10; x += 0.0137) {
      ASSERT_NEAR(typed->kink().field(x), exact->kink().field(x + exact->kink().center()), 1e-10)
          << x;
    }
  }
}

TEST(TypedModel, TakesAJumpInTheForce) {
  const auto model = make_model(formula_spec("(phi - sign(phi))^2 / 2", "-1", "1"));
  EXPECT_NEAR(model->kink().field(0.8), 1 - std::exp(-0.8), 1e-10);
  EXPECT_NEAR(model->kink().mass(), 1, 1e-11);
}

TEST(TypedModel, IsSmoothUnlessTheFieldReachesABranch) {
  const auto is_smooth = [](const std::string& factor) {
    return make_model(formula_spec("(1 - phi^2)^2 * " + factor, "-1", "1"))
        ->potential()
        .is_smooth();
  };
  for (const char* factor : {"(1 + abs(phi - 0.3))", "min(1, 2 + phi^2)", "max(1, 2*phi)",
                             "(1 + sign(phi)*phi^3)", "if(phi < 0, 1, 1 + phi^2)"}) {
    EXPECT_FALSE(is_smooth(factor)) << factor;
  }
  EXPECT_TRUE(is_smooth("abs(-2) * if(1 < 2, 1 + phi^2, 0)"));
}

// Each kink's x(φ) is known in closed form.
TEST(TypedModel, FollowsPowerLawTails) {
  const auto one_tail = make_model(formula_spec("phi^4 * (1 - phi^2)^2 / 2", "0", "1"));
  EXPECT_EQ(one_tail->kink().low().mass, 0);
  EXPECT_NEAR(one_tail->kink().mass(), 2.0 / 15, 1e-10);
  const auto place = [](double f) { return std::atanh(f) - 1 / f; };
  for (const double field : {1e-9, 1e-6, 1e-3, 0.1, 0.5, 0.9, 0.9999}) {
    EXPECT_NEAR(one_tail->kink().field(place(field) - place(std::sqrt(0.5))) / field, 1, 1e-6)
        << field;
  }
  for (const auto& [potential, vacuum] :
       std::map<std::string, std::string>{{"(1 - phi^2)^4 / 2", "1.0003"},
                                          {"(1 - 4*phi^2 + 6*phi^4 - 4*phi^6 + phi^8) / 2", "1"}}) {
    const auto two_tails = make_model(formula_spec(potential, "-1", vacuum));
    EXPECT_EQ(two_tails->kink().high().mass, 0);
    EXPECT_NEAR(two_tails->kink().mass(), 16.0 / 15, 1e-9);
    for (const double f : {-0.99999, -0.999, -0.5, 0.3, 0.99, 0.9999999}) {
      EXPECT_NEAR(two_tails->kink().field((f / (1 - f * f) + std::atanh(f)) / 2), f,
                  vacuum == "1" ? 1e-7 : 2e-9)
          << potential << f;
    }
  }
}

TEST(TypedModel, TakesTheLimitOfZeroOverZero) {
  // (1 − cos φ)/φ² = 1/2 − φ²/24 + φ⁴/720 − …
  const auto model = make_model(formula_spec("(1 - phi^2)^2 * (1 - cos(phi)) / phi^2", "-1", "1"));
  EXPECT_TRUE(model->potential().is_smooth());
  for (const double f : {0.0, 1e-17, -1e-9, 1e-5}) {
    EXPECT_NEAR(model->potential().value(f), 0.5 - 25 * f * f / 24, 1e-12) << f;
    EXPECT_NEAR(model->potential().slope(f), -25 * f / 12, 1e-11) << f;
    EXPECT_NEAR(model->potential().curvature(f), -25.0 / 12, 1e-8) << f;
  }
  const auto at_vacuum =
      make_model(formula_spec("(1 - cos(phi))^2 / phi^2 * (1 - phi)^2", "0", "1"));
  EXPECT_NEAR(at_vacuum->kink().low().mass, std::sqrt(0.5), 1e-8);
}

TEST(TypedModel, TakesTheLimitOfALogarithmicWell) {
  for (const char* argument : {"phi^2", "phi^2 + 1e-12", "sin(phi)^2 * (phi/sin(phi))^2"}) {
    const auto model = make_model(
        formula_spec(std::string("phi^2 * (log(") + argument + ") - 1)/2 + 1/2", "-1", "1"));
    EXPECT_FALSE(model->potential().is_smooth());
    EXPECT_NEAR(model->potential().value(0), 0.5, 1e-11);
    EXPECT_NEAR(model->potential().slope(0), 0, 1e-11);
    EXPECT_NEAR(model->kink().high().mass, std::numbers::sqrt2, 1e-9);
  }
}

TEST(RoundedCusps, KeepTheKinksMassToThirdOrderAndVPrimeContinuous) {
  const auto model = make_model(formula_spec("(abs(phi) - 1)^2 / 2", "-1", "1"));
  const auto mass_error = [&](double dx) {
    const RoundedCusps rounded(model->potential(), model->kink().sector(), dx);
    EXPECT_NEAR(rounded.slope(-1e-9), rounded.slope(1e-9), 1e-6);
    constexpr int cells = 200000;
    double mass = 0;
    for (int cell = 0; cell < cells; ++cell) {
      mass += std::sqrt(2 * rounded.value(-1 + (cell + 0.5) * 2 / cells)) * 2 / cells;
    }
    return mass - 1;
  };
  EXPECT_NEAR(mass_error(0.02) / mass_error(0.01), 8, 0.5);
  const Model wells(triple_well_formula(3, 7));
  EXPECT_FALSE(RoundedCusps(wells.potential(), wells.kink().sector(), 0.01).has_cusps());
}

TEST(TypedModel, RefusesWhatItCannotSolve) {
  struct Case {
    ModelSpec spec;
    std::string key, words;
  };
  const std::string phi4 = "(1 - phi^2)^2";
  for (const Case& bad : std::vector<Case>{
           {formula_spec("", "-1", "1"), "potential", "needs a potential"},
           {formula_spec(phi4, "", ""), "vacua", "needs its vacua"},
           {formula_spec("(1 - x^2)^2", "-1", "1"), "potential", "call the field phi"},
           {formula_spec("lam * " + phi4, "-1", "1"), "lam", "unknown name lam"},
           {formula_spec(phi4, "-1", "1", {{"b", 1}}), "b", "no parameter b"},
           {formula_spec(phi4, "-1", "phi"), "vacua", "cannot depend on phi"},
           {formula_spec(phi4, "-1", "1 +"), "vacua", "ends too soon"},
           {formula_spec(phi4, "1", "-1"), "vacua", "the lower first"},
           {formula_spec(phi4, "-1", "sqrt(-1)"), "vacua", "two different numbers"},
           {formula_spec(phi4, "-1", "0.9"), "vacua", "0.9 is not a minimum.*one at 1"},
           {formula_spec(phi4, "0", "1"), "vacua", "0 is a maximum"},
           {formula_spec("phi", "0", "1"), "vacua", "not a minimum"},
           {formula_spec(phi4 + " + (phi^3/3 - phi) * 1e-6", "-1", "1"), "vacua", "equal height"},
           {formula_spec("1 - cos(phi)", "0", "4*pi"), "vacua", "not neighbours.*6.28318"},
           {formula_spec("phi^2 * " + phi4, "-1", "1"), "vacua", "not neighbours"},
           {formula_spec("(phi - 0.3)^4 * " + phi4, "-1", "1"), "vacua", "not neighbours"},
           {formula_spec("(phi^2 - 0.1) * " + phi4, "-1", "1"), "vacua", "not neighbours"},
           {formula_spec("phi^3 * " + phi4, "0", "1"), "vacua", "0 is not a minimum"},
           {formula_spec("abs(1 - phi^2)", "-1", "1"), "potential", "cusp at the vacuum"},
           {formula_spec(phi4 + " * (1 + exp(-x^2))", "-1", "1"), "potential",
            "on x is not supported"},
           {formula_spec(phi4 + " + φ²*χ²", "-1", "1"), "potential", "second field.*not supported"},
           {formula_spec("phi^2 * log(phi^2)^2", "0", "1"), "potential", "V'' is infinite"},
           {formula_spec("abs(1 - phi^2)^1.5", "-1.0003", "1"), "potential", "V'' is infinite"},
           {formula_spec("tan(phi)^2", "0", "pi"), "potential", "not smooth.*1\\.5"},
           {formula_spec("1e8 + " + phi4, "-1", "1"), "potential", "large terms that cancel"},
           {formula_spec(phi4 + " / phi^2", "-1", "1"), "potential", "not finite at phi = 0"},
           {formula_spec(phi4 + " * if(phi < 0.3, 1, 2)", "-1", "1"), "potential",
            "jumps by 0.828 at phi = 0.3"}}) {
    try {
      make_model(bad.spec);
      ADD_FAILURE() << "accepted " << bad.spec.potential;
    } catch (const KeyError& error) {
      EXPECT_EQ(error.key(), bad.key) << error.what();
      EXPECT_THAT(error.what(), testing::ContainsRegex(bad.words));
    }
  }
}

}  // namespace
}  // namespace kinksweep
