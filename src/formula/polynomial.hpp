#pragma once

#include <optional>
#include <vector>

#include "formula/expression.hpp"

namespace kinksweep {

/// For an expression in one variable u: the coefficients of (u − center)ᵏ, if it is written as a
/// polynomial of at most that degree.
std::optional<std::vector<double>> expand_polynomial(const Expression& expression, double center,
                                                     int max_degree);

}  // namespace kinksweep
