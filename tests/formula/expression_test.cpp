#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "formula/derivative.hpp"
#include "formula/evaluator.hpp"
#include "formula/formula.hpp"
#include "formula/polynomial.hpp"
#include "formula/special_points.hpp"

namespace kinksweep {
namespace {

Expression expression_of(const std::string& text) { return Formula("", text).expression(); }

double at_u(const Expression& expression, double u) { return evaluate(expression, {{"u", u}}); }

TEST(Derivative, OfEveryFunctionAndOperatorIsItsDifferenceQuotient) {
  std::vector<std::string> texts{"u^u", "2^u", "u^2.5", "(1 + u)/(2 - u^3)", "sqrt(0) + u^1 + u^0"};
  for (const Function& function : all_functions()) {
    if (!function.formula.empty()) {
      const bool takes_two = expression_of(std::string(function.formula)).variables.size() == 2;
      texts.push_back(std::string(function.name) + (function.name == "acosh" ? "(2 + u^2)"
                                                    : takes_two              ? "(u^2, 1 + u)"
                                                                             : "(u^2)"));
    }
  }
  const double h = 1e-6;
  for (const std::string& text : texts) {
    Expression expression = expression_of(text);
    for (int order = 1; order <= 3; ++order) {
      const double quotient = (at_u(expression, 0.7 + h) - at_u(expression, 0.7 - h)) / (2 * h);
      expression = derivative(expression, "u");
      EXPECT_NEAR(at_u(expression, 0.7), quotient, 1e-8 * (1 + std::abs(quotient))) << text;
    }
  }
}

TEST(Derivative, GrowsInProportionToItsExpression) {
  std::string text = "u";
  for (int level = 0; level < 100; ++level) {
    text.insert(0, "sin(").append(")");
  }
  EXPECT_LT(derivative(derivative(expression_of(text), "u"), "u").steps.size(), 1000);
}

TEST(Derivative, IsOneSidedAtACorner) {
  const auto second = [](const std::string& text) {
    return at_u(derivative(derivative(with_one_sided_signs(expression_of(text), "u"), "u"), "u"),
                0);
  };
  for (const char* text : {"abs(u)^2", "abs(-u^2)", "(u*sign(u))^2", "u^2*sign(u)^2",
                           "u^2*(heaviside(u) + heaviside(-u))", "u^2 + sqrt(max(0, u - 1))"}) {
    EXPECT_EQ(second(text), 2) << text;
  }
  EXPECT_EQ(at_u(with_one_sided_signs(expression_of("sign(max(u, 0))"), "u"), -1), 0);
}

TEST(Polynomial, IsExpandedOnlyIfItIsWrittenAsOne) {
  const auto expand = [](const std::string& text) {
    return expand_polynomial(expression_of(text), 1, 8);
  };
  EXPECT_THAT(expand("-u^3/sqrt(4) + if(1 < 2, 2^2, sin(u))"),
              testing::Optional(testing::ElementsAre(3.5, -1.5, -1.5, -0.5)));
  for (const char* text : {"u^9", "u^2.5", "u^-1", "1/u", "2^u", "0*sin(u)", "u^1e9"}) {
    EXPECT_FALSE(expand(text)) << text;
  }
}

TEST(SpecialPoints, AreWhereBranchesChangeAndDivisorsVanish) {
  const auto near = [](double point) { return testing::DoubleNear(point, 1e-12); };
  EXPECT_FALSE(has_branches(expression_of("abs(-2)*u")));
  EXPECT_THAT(branch_points(expression_of("abs(u - 0.3) + max(u^2, 0.49)"), -1, 1),
              testing::ElementsAre(near(-0.7), near(0.3), near(0.7)));
  EXPECT_THAT(delicate_points(expression_of("sin(u)/(u - 0.1) + (u + 0.6)*coth(u + 0.6)"), -1, 1),
              testing::ElementsAre(near(-0.6), near(0.1)));
}

}  // namespace
}  // namespace kinksweep
