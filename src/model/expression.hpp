#pragma once

#include <optional>
#include <vector>

#include "model/jet.hpp"

namespace kinksweep {

/// One step of a stack machine.
struct ExpressionStep {
  /// A comparison gives 1 or 0, and `choose` takes a condition and two values.
  enum class Kind {
    number,
    field,
    add,
    subtract,
    multiply,
    divide,
    raise,
    call,
    min,
    max,
    less,
    at_most,
    greater,
    at_least,
    choose
  };
  Kind kind;
  double number = 0;
  const ElementaryFunction* function = nullptr;

  /// How many values it takes off the stack, before it pushes one.
  [[nodiscard]] int operands() const;
};

/// A formula in the field alone, in postfix order. It has no state, so threads may share it.
using Expression = std::vector<ExpressionStep>;

/// The expression and its first two derivatives.
Jet evaluate_expression(const Expression& expression, double field);

/// Whether the field reaches abs, sign, min, max or a comparison.
bool has_branches(const Expression& expression);

/// The fields between these two at which it changes from one branch to another, ascending.
std::vector<double> branch_points(const Expression& expression, double from, double to);

/// The fields between these two at which a divisor, or the argument of a root or a logarithm, is
/// smallest or largest in size, ascending. Only there can a formula be 0/0 or 0·∞.
std::vector<double> delicate_points(const Expression& expression, double from, double to);

/// The coefficients of (field − center)ᵏ, if the expression is written as a polynomial of at most
/// that degree.
std::optional<std::vector<double>> expand_polynomial(const Expression& expression, double center,
                                                     int max_degree);

}  // namespace kinksweep
