#include "formula/formula.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "support/error.hpp"

namespace kinksweep {
namespace {

using testing::ElementsAre;
using Texts = std::vector<std::pair<std::string, std::string>>;

Formula formula_of(const std::string& text) { return {"potential", text, {"phi", "g", "lambda"}}; }

double value_of(const std::string& text, double field = 0.7) {
  return formula_of(text).value({{"phi", field}, {"g", 1.3}, {"lambda", 0.4}});
}

std::string refusal_of(const std::string& text, const Names& known = {"phi", "g"}) {
  try {
    return "read as " + Formula("potential", text, known).plain_text();
  } catch (const KeyError& error) {
    return error.what();
  }
}

void expect_alike(const Texts& pairs) {
  for (const auto& [text, plain] : pairs) {
    EXPECT_NEAR(value_of(text), value_of(plain), 1e-14) << text;
    EXPECT_EQ(value_of(formula_of(text).plain_text()), value_of(text)) << text;
  }
}

TEST(Formula, KeepsTheOrderOfOperations) {
  for (const auto& [text, value] : std::map<std::string, double>{{"-phi^2", -9},
                                                                 {"-2^2", -4},
                                                                 {"1 -2^2", -3},
                                                                 {"2*-2^2", -8},
                                                                 {"2^phi^2", 512},
                                                                 {"2**PHI**2", 512},
                                                                 {"2^φ²", 512},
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
                                                                 {"1 < 2 || 1 < 0 && 1 < 0", 1},
                                                                 {"log(exp(phi))", 3}}) {
    EXPECT_DOUBLE_EQ(value_of(text, 3), value) << text;
  }
}

TEST(Formula, ReadsPrint) {
  expect_alike({{"½ (1 − φ²)²", "(1 - phi^2)^2/2"},
                {"V(φ) = 1 − cos φ", "1 - cos(phi)"},
                {"2π", "2*pi"},
                {"2πg λφ²", "2*pi*g*lambda*phi^2"},
                {"tanh²g (1 − cos φ) + 4 sech²g (1 + cos ½φ)",
                 "tanh(g)^2*(1 - cos(phi)) + 4*(1 + cos(phi/2))/cosh(g)^2"},
                {"sin φ cos 2φ / cosh φ", "sin(phi)*cos(2*phi)/cosh(phi)"},
                {"φ² ln φ²", "phi^2*log(phi^2)"},
                {"g(1-φ)(1+φ)", "g*(1 - phi)*(1 + phi)"},
                {"cos(√2 φ) + φ/√2", "cos(sqrt(2)*phi) + phi/sqrt(2)"},
                {"e^(-φ²) + e^φ + 2e^2", "exp(-phi^2) + exp(phi) + 2*exp(2)"},
                {"2|1 − g|φ + |φ||g|", "2*abs(1 - g)*phi + phi*g"},
                {"−ϕ² × 2*π⁻¹⁰", "-(phi^2)*2/pi^10"},
                {"1e−2*√(φ)", "0.01*sqrt(phi)"},
                {"-Sin² [φ/2]/3", "-(sin(phi/2)^2)/3"},
                {"1/sech**2(cos^{3}(phi))", "cosh(cos(phi)^3)^2"},
                {"2^sin^2(phi) + cosh⁻²(φ)", "2^(sin(phi)^2) + sech(phi)^2"},
                {"[1 - {phi + 1}^2]^3", "(1 - (phi + 1)^2)^3"},
                {"arcsinh(φ) + artanh(φ) + arccos(φ)", "asinh(phi) + atanh(phi) + acos(phi)"},
                {"min(3, phi^2, phi) + max(-phi, phi^3)", "phi^2 + phi^3"},
                {"sign(-phi)*phi + sgn(0)", "-phi"},
                {"if(phi < 0, sqrt(-phi), phi^2)", "phi^2"},
                {"if(phi ≥ 0.7 && phi <= 0.7, phi, 0) + if(phi > 1 || phi < 0, 1, 2)", "phi + 2"},
                {"(phi > 0)*phi^2", "phi^2"}});
}

TEST(Formula, ReadsLatex) {
  expect_alike(
      {{R"($V(\phi) = \frac{1}{2}\left(1-\phi^{2}\right)^2$)", "(1 - phi^2)^2/2"},
       {R"(\frac\lambda4\varphi^2\,\bigl[1-\varphi\bigr]^2)", "lambda/4*phi^2*(1 - phi)^2"},
       {R"(\tfrac12 g^2\phi^2(1-\phi^2))", "g^2*phi^2*(1 - phi^2)/2"},
       {R"(1-\cos\phi+\sin^2\frac{\phi}{2}\cdot\cos 2\pi\phi)",
        "1 - cos(phi) + sin(phi/2)^2*cos(2*pi*phi)"},
       {R"(\sin^{2}{\left(\phi \right)} \left|{\phi - 1}\right|)", "sin(phi)^2*(1 - phi)"},
       {R"(\operatorname{sech}^{2g}(\phi) + {\rm sech}\,\phi)", "sech(phi)^(2*g) + sech(phi)"},
       {R"(\sqrt{2}\phi + \sqrt[3]{g + 1})", "sqrt(2)*phi + (g + 1)^(1/3)"},
       {R"(\mathrm{e}^{-\phi}\left\{1 + g\right\})", "exp(-phi)*(1 + g)"}});
  EXPECT_THAT(Formula("", R"(\lambda_1 a_{12} m_\phi m_{\mathrm{h}}\Lambda)").names(),
              ElementsAre("lambda_1", "a_12", "m_phi", "m_h", "lambda"));
}

TEST(Formula, ReadsWhatProgramsPrint) {
  expect_alike(
      {{"1 - np.cos(2*np.pi*phi) + numpy.e**phi", "1 - cos(2*pi*phi) + exp(phi)"},
       {"np.where((phi > 0) & (phi < 1), np.power(phi, 3), 0) + np.maximum(phi, 1)", "phi^3 + 1"},
       {R"(V[\[Phi]_] := (1 - Cos[Pi \[Phi]]) Sqrt[\[Lambda]] + E^(-\[CurlyPhi]) + 1.5*^-3)",
        "(1 - cos(pi*phi))*sqrt(lambda) + exp(-phi) + 0.0015"},
       {"Piecewise[{{1, phi < 0}, {phi^2, phi < 1}}, 3] + Piecewise[{{1, phi < 0}}]", "phi^2"},
       {"Piecewise((1, (phi < 0) | (phi > 1)), (phi**2, phi < 1), (3, True))", "phi^2"},
       {"Rational(1, 3)*Abs(-phi)*Heaviside(phi) + Max(0, phi)", "4*phi/3"}});
  EXPECT_TRUE(std::isnan(value_of("Piecewise((1, phi < 0))")));
}

TEST(Formula, RefusesTwoReadingsAndShowsBoth) {
  for (const auto& [text, readings] :
       Texts{{"1/2 g", "(1/2)*g and 1/(2*g)"},
             {"φ/2π", "(phi/2)*pi and phi/(2*pi)"},
             {"1/2 (1 - φ)", "(1/2)*(1 - phi) and 1/(2*(1 - phi))"},
             {"sin φ/2", "sin(phi)/2 and sin(phi/2)"},
             {"sin² φ/2", "(sin(phi)^2)/2 and sin^2(phi/2)"},
             {"cos 2*phi", "cos(2)*phi and cos(2*phi)"},
             {"cos g φ", "cos(g)*phi and cos(g*phi)"},
             {"cos g (φ - 1)", "cos(g)*(phi - 1) and cos(g*(phi - 1))"},
             {"cos 2√2", "cos(2)*sqrt(2) and cos(2*sqrt(2))"},
             {"sin φ^2", "sin(phi^2) and sin(phi)^2"},
             {"√2φ", "sqrt(2)*phi and sqrt(2*phi)"},
             {"√3/2", "sqrt(3)/2 and sqrt(3/2)"},
             {"φ^2g", "phi^2*g and phi^(2*g)"},
             {"e^-g φ", "exp(-g)*phi and exp(-g*phi)"},
             {"2½", "2*(1/2) and (2 + (1/2))"}}) {
    EXPECT_THAT(refusal_of(text), testing::HasSubstr("two readings, " + readings)) << text;
  }
  EXPECT_THAT(refusal_of("2d-1 + g", {"d", "g"}), testing::HasSubstr("2e-1 and 2*d-1"));
}

TEST(Formula, NamesThePlaceOfAnError) {
  for (const auto& [text, words] : Texts{{"1 + * phi", "character 5 .*cannot be read"},
                                         {"(1 - phi", "end of .*bracket is still open"},
                                         {"1 - phi)", "character 8 .*no partner"},
                                         {"phi**2 +", "end of .*ends too soon"},
                                         {" ", "end of .*ends too soon"},
                                         {"phi 2", "character 5 .*operator is missing"},
                                         {"1.2.3", "character 4 .*operator is missing"},
                                         {"1 e-5", "character 3 .*operator is missing"},
                                         {"0.25(3)", "character 5 .*operator is missing"},
                                         {"1 - coss(phi)", "character 5 .*no function coss"},
                                         {"phi*rnd()", "character 5 .*no function rnd"},
                                         {"1 - cos()", "no argument"},
                                         {"phi*1e999", "character 5 .*out of range"},
                                         {"phi = 2", "character 5 .*not allowed"},
                                         {"0,5*phi", "character 2 .*not allowed"},
                                         {"(0,5)*phi", "character 4 .*not allowed"},
                                         {"1 − φ² ? 2", "character 8 .*not allowed"},
                                         {"[1 - phi)", "character 9 .*no partner; write ]"},
                                         {"|1 - |phi||", "cannot be nested; write abs"},
                                         {"sin^-1(phi)", "name its inverse"},
                                         {"sin⁻¹(phi)", "name its inverse"},
                                         {"\\sin^{-1}\\phi", "name its inverse"},
                                         {"\\sin^22\\phi", "where this exponent ends"},
                                         {"\frac{1}{2}", "backslash .*single quotes"},
                                         {"sin(0,5*phi)", "takes one argument"},
                                         {"min(phi)", "two arguments"},
                                         {"if(phi < 0, 1)", "three arguments"},
                                         {"if(phi, 1, 2)", "start with a comparison"},
                                         {"Piecewise(1, 2)", "no list of pieces"},
                                         {"if(0 < phi < 1, 1, 2)", "cannot be chained"},
                                         {"if(phi && 1, 1, 2)", "join comparisons"}}) {
    EXPECT_THAT(refusal_of(text), testing::ContainsRegex(words)) << text;
  }
}

TEST(Formula, IsRefusedWhereItPassesTheLimitOfNesting) {
  const auto nest = [](const std::string& opening, const std::string& closing, int depth) {
    std::string text = "phi";
    for (int level = 0; level < depth; ++level) {
      text.insert(0, opening).append(closing);
    }
    return text;
  };
  EXPECT_THAT(refusal_of(nest("sin(", ")", 700)),
              testing::ContainsRegex("at character 405 .*limit of 100 levels"));
  for (const auto& [opening, closing] :
       Texts{{"(", ")"}, {"sin ", ""}, {"√", ""}, {"2^", ""}, {"\\frac1{", "}"}, {"-(", ")"}}) {
    EXPECT_THAT(refusal_of(nest(opening, closing, 100)), testing::StartsWith("read as")) << opening;
    EXPECT_THAT(refusal_of(nest(opening, closing, 101)), testing::HasSubstr("limit of 100"));
  }
  double value = 0.7;
  for (int level = 0; level < 100; ++level) {
    value = std::sin(value);
  }
  EXPECT_EQ(value_of(nest("sin(", ")", 100)), value);
}

TEST(Formula, SpellsOutGreekAndKeepsCaseOnlyWhereAsked) {
  const std::string text = "Λ*λ₁*M/m + μ_φ + G";
  EXPECT_THAT(Formula("", text).names(), ElementsAre("lambda", "lambda1", "m", "mu_phi", "g"));
  EXPECT_THAT(Formula("", text, {"M"}).names(),
              ElementsAre("lambda", "lambda1", "M", "m", "mu_phi", "g"));
}

TEST(Formula, LeavesANameThatHasAValueAVariable) {
  const NamedValues values = {{"sign", -3}, {"min", 1}, {"max", 5}, {"e", 2}, {"sec", 7}};
  const Names known = {"sign", "min", "max", "e", "sec"};
  EXPECT_EQ(Formula("", "sign^2*(1 + min) + min(max, sign(sign))", known).value(values), 17);
  EXPECT_EQ(Formula("", "e^3 + sec e + 2e-1", known).value(values), 22.2);
  EXPECT_EQ(Formula("", "np.e", known).value(values), std::numbers::e);
  EXPECT_THAT(Formula("", "πa", {"pia"}).names(), ElementsAre("pia"));
}

TEST(Formula, KeepsTheTextsThatArchivesKnowItBy) {
  EXPECT_EQ(
      Formula("", "a² − v₀ / [b] + SIN^{2}(½*v0)**1E+0").compact_text({{"a", -2}, {"b", 0.1}}),
      "(-2)^(2)-v0/(0.1)+(sin((1/2)*v0)^2)^1e+0");
  const auto stored = [](const std::string& text) {
    const Names known = {"phi", "lambda", "M"};
    return Formula("", text, known).stored_text(known);
  };
  EXPECT_EQ(stored("Λ*M * [1 − φ²]"), "lambda*M * [1 - phi²]");
  EXPECT_EQ(stored("λφ²"), "lambda*phi^2");
  EXPECT_EQ(stored("V(φ) = φ"), "phi");
  EXPECT_EQ(stored("\\frac{1}{2}\\phi^{2}"), "(1/2)*phi^2");
}

}  // namespace
}  // namespace kinksweep
