#pragma once

#include <vector>

#include "formula/expression.hpp"

namespace kinksweep {

// Each of these takes an expression in one variable. Points are found by sampling, and ascend.

/// Whether the variable reaches abs, sign or a comparison, as that of min and max.
bool has_branches(const Expression& expression);

/// Where, between these two values, it changes from one branch to another.
std::vector<double> branch_points(const Expression& expression, double from, double to);

/// Where a divisor, or the argument of a root or a logarithm, is smallest or largest in size. Only
/// there can a formula be 0/0 or 0·∞.
std::vector<double> delicate_points(const Expression& expression, double from, double to);

}  // namespace kinksweep
