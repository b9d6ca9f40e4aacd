#include "model/formula.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>

#include "support/error.hpp"

namespace kinksweep {
namespace {

Jet formula_at(const std::string& text, double field) {
  return evaluate_expression(Formula("potential", text).bind({}), field);
}

TEST(Formula, ReadsAsOnPaper) {
  for (const auto& [text, value] : std::map<std::string, double>{{"-phi^2", -9},
                                                                 {"-2^2", -4},
                                                                 {"1 -2^2", -3},
                                                                 {"2*-2^2", -8},
                                                                 {"2^phi^2", 512},
                                                                 {"2**PHI**2", 512},
                                                                 {"2^-1*4", 2},
                                                                 {"2^-phi^2*512", 1},
                                                                 {"12/-phi*2", -8},
                                                                 {"1/2*phi", 1.5},
                                                                 {"12/phi/2", 2},
                                                                 {"1-phi-1", -3},
                                                                 {"+phi", 3},
                                                                 {"(-phi)^3", -27},
                                                                 {"Cos (Pi)\n\t+ 1.5E1", 14},
                                                                 {".5e-1*20.", 1},
                                                                 {"log(exp(phi))", 3}}) {
    EXPECT_DOUBLE_EQ(formula_at(text, 3).value, value) << text;
  }
}

TEST(Formula, ReadsAsPrinted) {
  for (const auto& [printed, plain] : std::map<std::string, std::string>{
           {"½·(1 − φ²)²", "(1 - phi^2)^2/2"},
           {"−ϕ² × 2*π⁻¹⁰", "-(phi^2)*2/pi^10"},
           {"1e−2*√(φ)", "0.01*sqrt(phi)"},
           {"sin^2(phi/2)", "sin(phi/2)^2"},
           {"-Sin² [φ/2]/3", "-(sin(phi/2)^2)/3"},
           {"1/sech**2(cos^{3}(phi))", "cosh(cos(phi)^3)^2"},
           {"2^sin^2(phi)", "2^(sin(phi)^2)"},
           {"[1 - {phi + 1}^2]^3", "(1 - (phi + 1)^2)^3"},
           {"arcsinh(φ) + artanh(φ) + arccos(φ)", "asinh(phi) + atanh(phi) + acos(phi)"},
           {"min(3, phi^2, phi) + max(-phi, phi^3)", "phi^2 + phi^3"},
           {"sign(-phi)*phi + sgn(0)", "-phi"},
           {"if(phi < 0, sqrt(-phi), phi^2)", "phi^2"},
           {"if(phi ≥ 0.7 && phi <= 0.7, phi, 0) + if(phi > 1 || phi < 0, 1, 2)", "phi + 2"},
           {"(phi > 0)*phi^2", "phi^2"}}) {
    EXPECT_NEAR(formula_at(printed, 0.7).value, formula_at(plain, 0.7).value, 1e-14) << printed;
    EXPECT_NEAR(formula_at(printed, 0.7).second, formula_at(plain, 0.7).second, 1e-13) << printed;
  }
}

TEST(Formula, SpellsOutGreekAndKeepsCaseOnlyWhereAsked) {
  const std::string text = "Λ*λ₁*M/m + μ_φ + G";
  EXPECT_THAT(Formula("potential", text).parameters(),
              testing::ElementsAre("lambda", "lambda1", "m", "mu_phi", "g"));
  EXPECT_THAT(Formula("potential", text, {"M"}).parameters(),
              testing::ElementsAre("lambda", "lambda1", "M", "m", "mu_phi", "g"));
  EXPECT_EQ(with_plain_names(text + "*1E3", {"M"}), "lambda*lambda1*M/m + mu_phi + g*1e3");
}

TEST(Formula, LetsAParameterShareANameWithAFunctionOfBranches) {
  const Formula formula("potential", "sign^2*(1 + min) + min(max, sign(sign))");
  EXPECT_EQ(formula.value({{"sign", -3}, {"min", 1}, {"max", 5}}), 17);
}

TEST(Formula, WritesItselfWithValuesInPlaceOfNames) {
  EXPECT_EQ(Formula("kinks", "a² − v₀ / [b]").plain_text({{"a", -2}, {"b", 0.1}}),
            "(-2)^(2)-v0/(0.1)");
}

TEST(Formula, ListsAndBindsItsParameters) {
  const Formula formula("potential", "Lambda*(phi - b_2)^2 + lambda*pi*0");
  EXPECT_THAT(formula.parameters(), testing::ElementsAre("lambda", "b_2"));
  EXPECT_EQ(evaluate_expression(formula.bind({{"lambda", 2}, {"b_2", 1}}), 4).value, 18);
}

TEST(Formula, DifferentiatesEveryFunctionAndOperator) {
  std::vector<std::string> texts{"phi^phi", "2^phi", "phi^2.5", "(1 + phi)/(2 - phi^3)",
                                 "sqrt(0) + phi^1 + phi^0"};
  for (const ElementaryFunction& function : elementary_functions()) {
    texts.push_back(std::string(function.name) +
                    (function.name == "acosh" ? "(2+phi^2)" : "(phi^2)"));
  }
  const double h = 1e-6;
  for (const std::string& text : texts) {
    const Jet below = formula_at(text, 0.7 - h);
    const Jet above = formula_at(text, 0.7 + h);
    EXPECT_NEAR(formula_at(text, 0.7).first, (above.value - below.value) / (2 * h), 1e-8) << text;
    EXPECT_NEAR(formula_at(text, 0.7).second, (above.first - below.first) / (2 * h), 1e-8) << text;
  }
}

TEST(Formula, IsExpandedOnlyIfItIsAPolynomial) {
  const auto expand = [](const std::string& text) {
    return expand_polynomial(Formula("potential", text).bind({}), 1, 8);
  };
  EXPECT_THAT(expand("-phi^3/sqrt(4) + 2^2"),
              testing::Optional(testing::ElementsAre(3.5, -1.5, -1.5, -0.5)));
  for (const char* text :
       {"phi^9", "phi^2.5", "phi^-1", "1/phi", "2^phi", "0*sin(phi)", "phi^1e9"}) {
    EXPECT_FALSE(expand(text)) << text;
  }
}

TEST(Formula, NamesThePlaceOfAnError) {
  for (const auto& [text, words] :
       std::map<std::string, std::string>{{"1 + * phi", "character 5 .*cannot be read"},
                                          {"(1 - phi", "end of .*bracket is still open"},
                                          {"1 - phi)", "character 8 .*no partner"},
                                          {"phi**2 +", "end of .*ends too soon"},
                                          {" ", "end of .*ends too soon"},
                                          {"2 phi", "character 3 .*operator is missing"},
                                          {"1+2phi", "character 4 .*operator is missing"},
                                          {"phi phi", "character 5 .*operator is missing"},
                                          {"phi 2", "character 5 .*operator is missing"},
                                          {"2 sin(phi)", "character 3 .*operator is missing"},
                                          {"(1-phi)(1+phi)", "character 8 .*operator is missing"},
                                          {"1 - coss(phi)", "character 5 .*no function coss"},
                                          {"phi*rnd()", "character 5 .*no function rnd"},
                                          {"1 - cos phi", "character 5 .*is a function"},
                                          {"1 - cos()", "no argument"},
                                          {"phi*1e999", "character 5 "},
                                          {"phi = 2", "character 5 .*not allowed"},
                                          {"0,5*phi", "character 2 .*not allowed"},
                                          {"1 − φ² ? 2", "character 8 .*not allowed"},
                                          {"λφ²", "character 2 .*operator is missing"},
                                          {"[1 - phi)", "character 9 .*no partner; write ]"},
                                          {"1 - |phi|", "write abs"},
                                          {"sin^-1(phi)", "name its inverse"},
                                          {"sin⁻¹(phi)", "name its inverse"},
                                          {"sin(0,5*phi)", "character 6 .*not allowed"},
                                          {"min(phi)", "two arguments"},
                                          {"if(phi < 0, 1)", "three arguments"},
                                          {"if(phi, 1, 2)", "start with a comparison"},
                                          {"if(0 < phi < 1, 1, 2)", "cannot be chained"},
                                          {"if(phi && 1, 1, 2)", "join comparisons"}}) {
    const auto read = [text = text] { Formula("potential", text); };
    EXPECT_THAT(read, testing::ThrowsMessage<KeyError>(testing::ContainsRegex(words))) << text;
  }
}

TEST(Formula, ReadsOrRefusesAnyText) {
  const auto word = rc::gen::element<std::string>("phi", "a", "2", "1e", ".", "pi", "sin(", "(",
                                                  ")", "+", "-", "*", "/", "^", " ", "²", "φ", "[",
                                                  "]", ",", "min(", "if(", "<", "&&", "sin^2(");
  EXPECT_TRUE(rc::check([&] {
    for (int attempt = 0; attempt < 20; ++attempt) {
      std::string text;
      for (int words = *rc::gen::inRange(1, 9); words > 0; --words) {
        text += *rc::gen::resize(100, word);
      }
      try {
        const Formula formula("potential", text);
        std::map<std::string, double> values;
        for (const std::string& name : formula.parameters()) {
          values[name] = 1;
        }
        int depth = 0;
        for (const ExpressionStep& step : formula.bind(values)) {
          depth += 1 - step.operands();
          RC_ASSERT(depth >= 1);
        }
        RC_ASSERT(depth == 1);
      } catch (const KeyError& error) {
        RC_ASSERT(error.key() == "potential");
      }
    }
  }));
}

}  // namespace
}  // namespace kinksweep
