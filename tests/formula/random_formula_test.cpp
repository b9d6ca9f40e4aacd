// Random formulas are built as a text in each notation, together with a C++ function of their own
// that shares nothing with the parser. It is complex, so that a step in i gives its derivative.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <complex>
#include <functional>
#include <random>

#include "formula/derivative.hpp"
#include "formula/evaluator.hpp"
#include "formula/formula.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

using Complex = std::complex<long double>;
enum Notation { ascii, print, latex, numpy, mathematica, notations };
using Spellings = std::array<std::string, notations>;
/// How tightly a text holds together. It gets brackets only where a tighter one is needed.
enum Rank { sum, quotient, product, power, atom };

struct Sample {
  Spellings texts;
  Rank rank;
  std::function<Complex(Complex phi, Complex x)> at;
};

class SampleMaker {
 public:
  Sample make(int depth) {
    if (depth == 0) {
      return leaf();
    }
    const Sample a = make(depth - 1);
    const Sample b = make(static_cast<int>(random_() % depth));
    const auto both = [&](const Spellings& forms, Rank rank, Rank left, Rank right, auto function) {
      Sample sample{
          {}, rank, [=](Complex phi, Complex x) { return function(a.at(phi, x), b.at(phi, x)); }};
      for (int n = 0; n < notations; ++n) {
        sample.texts[n] = fmt::format(fmt::runtime(forms[n]), text(a, n, left), text(b, n, right));
      }
      return sample;
    };
    switch (random_() % 10) {
      case 0:
        return both({"{}+{}", "{} + {}", "{}+{}", "{} + {}", "{} + {}"}, sum, sum, sum,
                    std::plus<Complex>());
      case 1:
        return both({"{}-{}", "{} − {}", "{}-{}", "{} - {}", "{} - {}"}, sum, sum, quotient,
                    std::minus<Complex>());
      case 2:
        return both({"{}*{}", "{}·{}", "{} \\cdot {}", "{}*{}", "{}*{}"}, quotient, quotient,
                    quotient, std::multiplies<Complex>());
      case 3:
        return both(
            {"{}*(1+{})", "{}(1 + {})", "{}\\left(1+{}\\right)", "{}*(1 + {})", "{} (1 + {})"},
            product, product, sum, [](Complex u, Complex w) { return u * (1.0L + w); });
      case 4:
        return both({"{}/(2+{}^2)", "{}/[2 + {}²]", "\\frac{{{}}}{{2+{}^{{2}}}}", "{}/(2 + {}**2)",
                     "{}/(2 + {}^2)"},
                    quotient, quotient, atom,
                    [](Complex u, Complex w) { return u / (2.0L + w * w); });
      case 5:
        return both({"-{}^3", "−{}³", "-{}^3", "-np.power({}, 3)", "-{}^3"}, sum, atom, sum,
                    [](Complex u, Complex) { return -u * u * u; });
      case 6:
        return both(
            {"sin({})^2", "sin²({})", "\\sin^{{2}}\\left({}\\right)", "np.sin({})**2", "Sin[{}]^2"},
            power, sum, sum, [](Complex u, Complex) { return std::sin(u) * std::sin(u); });
      case 7:
        return both({"exp(-tanh({}))", "e^(−tanh[{}])", "e^{{-\\tanh({})}}", "np.exp(-np.tanh({}))",
                     "E^(-Tanh[{}])"},
                    power, sum, sum, [](Complex u, Complex) { return std::exp(-std::tanh(u)); });
      case 8:
        return both({"sqrt(1+{}^2)^cos({})", "√(1 + {}²)^cos({})", "\\sqrt{{1+{}^2}}^{{\\cos({})}}",
                     "np.sqrt(1 + {}**2)**np.cos({})", "Sqrt[1 + {}^2]^Cos[{}]"},
                    power, atom, sum, [](Complex u, Complex w) {
                      return std::exp(std::cos(w) * std::log(1.0L + u * u) / 2.0L);
                    });
      default:
        return both({"if({0}<0.123,{0},{1})", "if({0} ≤ 0.123, {0}, {1})",
                     "if({0} \\le 0.123,{0},{1})", "Piecewise(({0}, {0} < 0.123), ({1}, True))",
                     "Piecewise[{{{{{0}, 0.123 > {0}}}}}, {1}]"},
                    atom, sum, sum, [](Complex u, Complex w) { return u.real() < 0.123L ? u : w; });
    }
  }

 private:
  static std::string text(const Sample& sample, int notation, Rank needed) {
    return sample.rank >= needed ? sample.texts[notation] : "(" + sample.texts[notation] + ")";
  }

  Sample leaf() {
    const long double number = static_cast<int>(random_() % 20 + 1) / 8.0L;
    const std::string digits = fmt::format("{}", number);
    const std::array<Sample, 3> leaves = {
        Sample{
            {"phi", "φ", "\\phi ", "phi", "\\[Phi]"}, atom, [](Complex u, Complex) { return u; }},
        Sample{{"x", "X", "x", "x", "x"}, atom, [](Complex, Complex x) { return x; }},
        Sample{{digits, digits, digits, digits, digits}, atom, [=](Complex, Complex) {
                 return Complex(number);
               }}};
    return leaves[random_() % leaves.size()];
  }

  std::mt19937 random_{1};
};

TEST(RandomFormulas, HaveTheValueAndDerivativesOfAnIndependentFunction) {
  const Names variables = {"phi", "x"};
  constexpr long double tiny = 1e-40L;
  constexpr long double h = 1e-8L;
  SampleMaker maker;
  for (int count = 0; count < 400; ++count) {
    const Sample sample = maker.make(1 + count % 4);
    const double phi = 0.83 - 0.0037 * count;
    const double x = -0.61 + 0.0041 * count;
    const auto along_phi = [&](long double at) { return sample.at({phi, tiny}, at).imag() / tiny; };
    const std::array expected = {sample.at(phi, x).real(), along_phi(x),
                                 sample.at(phi, {x, tiny}).imag() / tiny,
                                 (along_phi(x + h) - along_phi(x - h)) / (2 * h)};
    for (const std::string& text : sample.texts) {
      const Formula formula("", text, variables);
      const Expression& value = formula.expression();
      const Expression slope = derivative(value, "phi");
      std::array<double, 4> found{};
      Evaluator({value, slope, derivative(value, "x"), derivative(slope, "x")}, variables)
          .at(std::array{phi, x}, found);
      for (std::size_t i = 0; i < found.size(); ++i) {
        ASSERT_NEAR(found[i], expected[i], (i < 3 ? 1e-11 : 1e-7) * (1 + std::abs(found[i])))
            << text << ", result " << i;
      }
      for (const std::string& again : {formula.plain_text(), formula.stored_text(variables),
                                       formula.compact_text({{"x", x}})}) {
        ASSERT_EQ(Formula("", again, variables).value({{"phi", phi}, {"x", x}}), found[0]) << again;
      }
    }
  }
}

TEST(RandomFormulas, HaveTheSameValuesOverArrays) {
  SampleMaker maker;
  for (int count = 0; count < 50; ++count) {
    const Sample sample = maker.make(3);
    std::vector<double> phi(1 + 3 * count);
    std::vector<double> x = phi;
    std::vector<double> found = phi;
    for (std::size_t i = 0; i < phi.size(); ++i) {
      phi[i] = std::sin(i);
      x[i] = std::cos(i);
    }
    Evaluator({Formula("", sample.texts[ascii]).expression()}, {"phi", "x"})
        .over({phi, x}, {found});
    for (std::size_t i = 0; i < phi.size(); ++i) {
      ASSERT_NEAR(found[i], sample.at(phi[i], x[i]).real(), 1e-12 * (1 + std::abs(found[i])));
    }
  }
}

TEST(RandomTexts, AreRefusedOrMeanWhatTheirPlainTextSays) {
  const std::vector<std::string> words = {"phi",  "a",    "e",   "2", "1e", ".",     "pi", "sin",
                                          "sin(", "(",    ")",   "+", "-",  "*",     "/",  "^",
                                          " ",    "²",    "φ",   "[", "]",  ",",     "|",  "√",
                                          "½",    "min(", "if(", "<", "&&", "\\frac"};
  const Names known = {"phi", "a"};
  const NamedValues values = {{"phi", 0.7}, {"a", 1.3}};
  std::mt19937 random(1);
  int accepted = 0;
  for (int attempt = 0; attempt < 20000; ++attempt) {
    std::string text;
    for (int count = 0; count <= attempt % 6; ++count) {
      text += words[random() % words.size()];
    }
    std::optional<Formula> formula;
    try {
      formula.emplace("potential", text, known);
    } catch (const KeyError& error) {
      ASSERT_EQ(error.key(), "potential");
      continue;
    }
    const Formula again("", formula->plain_text(), known);
    ASSERT_EQ(again.names(), formula->names()) << text;
    if (std::ranges::all_of(again.names(),
                            [&](const auto& name) { return values.contains(name); })) {
      const double value = formula->value(values);
      ASSERT_TRUE(again.value(values) == value || std::isnan(value)) << text;
      ++accepted;
    }
  }
  EXPECT_GT(accepted, 1000);
}

}  // namespace
}  // namespace kinksweep
