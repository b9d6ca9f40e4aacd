#include "formula/functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace kinksweep {
namespace {

constexpr auto none = Function::Symmetry::none;
constexpr auto even = Function::Symmetry::even;
constexpr auto odd = Function::Symmetry::odd;
constexpr auto breaks = Function::AtZero::breaks;
constexpr auto singular = Function::AtZero::singular;

double sech_of(double u) { return 1 / std::cosh(u); }
double sign_of(double u) { return u == 0 ? 0 : std::isnan(u) ? u : std::copysign(1.0, u); }

constexpr auto function_table = std::to_array<Function>({
    // The slope at ±0 is that of one side, so that abs(u)^2 has its curvature there.
    {"abs", std::fabs, "if(1/u < 0, -1, 1)", even, breaks},
    {"sign", sign_of, "0", odd, breaks},
    {"heaviside", nullptr, "(1 + sign(u))/2"},
    {"min", nullptr, "if(u < w, u, w)"},
    {"max", nullptr, "if(u > w, u, w)"},
    {"if", nullptr, ""},
    {"piecewise", nullptr, ""},
    {"power", nullptr, "u^w"},
    {"square", nullptr, "u^2"},
    {"rational", nullptr, "u/w"},
    {"sqrt", std::sqrt, "0.5/sqrt(u)", none, singular},
    {"exp", std::exp, "exp(u)"},
    {"log", std::log, "1/u", none, singular},
    {"ln", nullptr, "log(u)"},
    {"log10", std::log10, "1/(u*log(10))", none, singular},
    {"erf", std::erf, "2/sqrt(pi)*exp(-u^2)", odd},
    {"sin", std::sin, "cos(u)", odd},
    {"cos", std::cos, "-sin(u)", even},
    {"tan", std::tan, "1 + tan(u)^2", odd},
    {"cot", nullptr, "cos(u)/sin(u)"},
    {"sec", nullptr, "1/cos(u)"},
    {"csc", nullptr, "1/sin(u)"},
    {"asin", std::asin, "1/sqrt(1 - u^2)", odd},
    {"acos", std::acos, "-1/sqrt(1 - u^2)"},
    {"atan", std::atan, "1/(1 + u^2)", odd},
    {"sinh", std::sinh, "cosh(u)", odd},
    {"cosh", std::cosh, "sinh(u)", even},
    {"tanh", std::tanh, "sech(u)^2", odd},
    {"coth", nullptr, "1/tanh(u)"},
    {"sech", sech_of, "-sech(u)*tanh(u)", even},
    {"csch", nullptr, "1/sinh(u)"},
    {"asinh", std::asinh, "1/sqrt(u^2 + 1)", odd},
    {"acosh", std::acosh, "1/sqrt(u^2 - 1)"},
    {"atanh", std::atanh, "1/(1 - u^2)", odd},
});

using OtherName = std::pair<std::string_view, std::string_view>;
constexpr auto other_names = std::to_array<OtherName>({{"arcsin", "asin"},
                                                       {"arccos", "acos"},
                                                       {"arctan", "atan"},
                                                       {"arcsinh", "asinh"},
                                                       {"arccosh", "acosh"},
                                                       {"arctanh", "atanh"},
                                                       {"arsinh", "asinh"},
                                                       {"arcosh", "acosh"},
                                                       {"artanh", "atanh"},
                                                       {"sgn", "sign"},
                                                       {"absolute", "abs"},
                                                       {"fabs", "abs"},
                                                       {"minimum", "min"},
                                                       {"maximum", "max"},
                                                       {"where", "if"},
                                                       {"pow", "power"},
                                                       {"heavisidetheta", "heaviside"}});

}  // namespace

std::span<const Function> all_functions() { return function_table; }

const Function* find_function(std::string_view name) {
  const auto* other = std::ranges::find(other_names, name, &OtherName::first);
  const auto* found = std::ranges::find(
      function_table, other == other_names.end() ? name : other->second, &Function::name);
  return found == function_table.end() ? nullptr : found;
}

}  // namespace kinksweep
