#include "model/jet.hpp"

#include <array>
#include <cmath>

namespace kinksweep {
namespace {

// Zero wins over infinity, so that sqrt(a) with a = 0 is a constant like any other.
double strict_product(double a, double b) { return a == 0 || b == 0 ? 0 : a * b; }

// The chain rule: `outer` holds f, f′ and f″ at inner.value.
Jet chain(const Jet& outer, const Jet& inner) {
  return {outer.value, strict_product(outer.first, inner.first),
          strict_product(outer.second, inner.first * inner.first) +
              strict_product(outer.first, inner.second)};
}

Jet exp_jet(double x) {
  const double value = std::exp(x);
  return {value, value, value};
}

Jet log_jet(double x) { return {std::log(x), 1 / x, -1 / (x * x)}; }

Jet sqrt_jet(double x) {
  const double root = std::sqrt(x);
  return {root, 0.5 / root, -0.25 / (root * x)};
}

Jet sin_jet(double x) { return {std::sin(x), std::cos(x), -std::sin(x)}; }
Jet cos_jet(double x) { return {std::cos(x), -std::sin(x), -std::cos(x)}; }
Jet sinh_jet(double x) { return {std::sinh(x), std::cosh(x), std::sinh(x)}; }
Jet cosh_jet(double x) { return {std::cosh(x), std::sinh(x), std::cosh(x)}; }

Jet tan_jet(double x) {
  const double t = std::tan(x);
  return {t, 1 + t * t, 2 * t * (1 + t * t)};
}

Jet tanh_jet(double x) {
  const double t = std::tanh(x);
  const double s = 1 / std::cosh(x);
  return {t, s * s, -2 * t * s * s};
}

Jet sech_jet(double x) {
  const double s = 1 / std::cosh(x);
  return {s, -s * std::tanh(x), s * (1 - 2 * s * s)};
}

// An inverse function whose derivative is d = ±(a + sign x²)^(−1/2).
Jet inverse_sine(double value, double d, double signed_x) {
  return {value, d, -signed_x * d * d * d};
}

// An inverse function whose derivative is d = 1 / (1 + sign x²).
Jet inverse_tangent(double value, double d, double signed_x) {
  return {value, d, -2 * signed_x * d * d};
}

Jet asin_jet(double x) { return inverse_sine(std::asin(x), 1 / std::sqrt(1 - x * x), -x); }
Jet acos_jet(double x) { return inverse_sine(std::acos(x), -1 / std::sqrt(1 - x * x), -x); }
Jet asinh_jet(double x) { return inverse_sine(std::asinh(x), 1 / std::sqrt(x * x + 1), x); }
Jet acosh_jet(double x) { return inverse_sine(std::acosh(x), 1 / std::sqrt(x * x - 1), x); }
Jet atan_jet(double x) { return inverse_tangent(std::atan(x), 1 / (1 + x * x), x); }
Jet atanh_jet(double x) { return inverse_tangent(std::atanh(x), 1 / (1 - x * x), -x); }

// The slope at 0 is that of one side, so that abs(x)^2 has its curvature there.
Jet abs_jet(double x) { return {std::abs(x), std::copysign(1.0, x), 0}; }

Jet sign_jet(double x) { return {std::isnan(x) ? x : std::copysign(1.0, x)}; }

constexpr auto function_table = std::to_array<ElementaryFunction>({{"abs", abs_jet, true},
                                                                   {"sign", sign_jet, true},
                                                                   {"sqrt", sqrt_jet, false, true},
                                                                   {"exp", exp_jet},
                                                                   {"log", log_jet, false, true},
                                                                   {"ln", log_jet, false, true},
                                                                   {"sin", sin_jet},
                                                                   {"cos", cos_jet},
                                                                   {"tan", tan_jet},
                                                                   {"asin", asin_jet},
                                                                   {"acos", acos_jet},
                                                                   {"atan", atan_jet},
                                                                   {"sinh", sinh_jet},
                                                                   {"cosh", cosh_jet},
                                                                   {"tanh", tanh_jet},
                                                                   {"sech", sech_jet},
                                                                   {"asinh", asinh_jet},
                                                                   {"acosh", acosh_jet},
                                                                   {"atanh", atanh_jet}});

}  // namespace

Jet operator+(const Jet& a, const Jet& b) {
  return {a.value + b.value, a.first + b.first, a.second + b.second};
}

Jet operator-(const Jet& a, const Jet& b) {
  return {a.value - b.value, a.first - b.first, a.second - b.second};
}

Jet operator*(const Jet& a, const Jet& b) {
  return {a.value * b.value, a.first * b.value + a.value * b.first,
          a.second * b.value + 2 * a.first * b.first + a.value * b.second};
}

Jet operator/(const Jet& a, const Jet& b) {
  const double value = a.value / b.value;
  const double first = (a.first - value * b.first) / b.value;
  return {value, first, (a.second - 2 * first * b.first - value * b.second) / b.value};
}

Jet power(const Jet& base, const Jet& exponent) {
  if (exponent.first != 0 || exponent.second != 0) {
    const Jet logarithm = exponent * chain(log_jet(base.value), base);
    return chain(exp_jet(logarithm.value), logarithm);
  }
  const double n = exponent.value;
  if (n == 2) {
    return base * base;
  }
  return chain({std::pow(base.value, n), strict_product(n, std::pow(base.value, n - 1)),
                strict_product(n * (n - 1), std::pow(base.value, n - 2))},
               base);
}

std::span<const ElementaryFunction> elementary_functions() { return function_table; }

Jet apply_function(const ElementaryFunction& function, const Jet& argument) {
  // The sign of 0 is 0, but a field that passes through 0 is on one side, or V would have a hole.
  if (function.at == sign_jet && argument.value == 0 && argument.first == 0) {
    return {};
  }
  return chain(function.at(argument.value), argument);
}

}  // namespace kinksweep
