#pragma once

#include <optional>

#include "formula/expression.hpp"

namespace kinksweep {

/// Two formulas for one number, such as v/3 and v*(1/3), differ by less than this share of it.
inline constexpr double formula_rounding = 1e-13;

/// The value of a + factor·b, if algebra shows that it depends on no variable. Terms that cancel
/// to within formula_rounding leave exactly 0. It multiplies out and knows which functions are even
/// or odd, but knows no identity such as sin² + cos² = 1.
std::optional<double> constant_sum(const Expression& a, double factor, const Expression& b);

}  // namespace kinksweep
