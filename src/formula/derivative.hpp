#pragma once

#include "formula/expression.hpp"

namespace kinksweep {

/// The exact partial derivative, with a few steps for each of the expression's. At a branch it is
/// that of the piece which is taken, and the derivative of a jump is 0.
Expression derivative(const Expression& expression, const std::string& variable);

/// With each sign(u) continued from above the point where `variable` takes u through 0. Otherwise
/// sign(0) = 0 would leave a hole in a function whose pieces meet there.
Expression with_one_sided_signs(const Expression& expression, const std::string& variable);

}  // namespace kinksweep
