#pragma once

#include <optional>
#include <vector>

#include "model/jet.hpp"

namespace kinksweep {

/// One step of a stack machine.
struct ExpressionStep {
  enum class Kind { number, field, add, subtract, multiply, divide, raise, call };
  Kind kind;
  double number = 0;
  const ElementaryFunction* function = nullptr;
};

/// A formula in the field alone, in postfix order. It has no state, so threads may share it.
using Expression = std::vector<ExpressionStep>;

/// The expression and its first two derivatives.
Jet evaluate_expression(const Expression& expression, double field);

/// The coefficients of (field − center)ᵏ, if the expression is written as a polynomial of at most
/// that degree.
std::optional<std::vector<double>> expand_polynomial(const Expression& expression, double center,
                                                     int max_degree);

}  // namespace kinksweep
