#pragma once

#include <span>
#include <vector>

#include "formula/expression.hpp"

namespace kinksweep {

/// Computes several expressions at once, and what they have in common only once. It has no state,
/// so threads may share it.
class Evaluator {
 public:
  /// `variables` must hold all that the expressions have. Values are given in their order.
  Evaluator(const std::vector<Expression>& expressions, const Names& variables);

  /// At one point: a value for each variable gives a result for each expression.
  void at(std::span<const double> values, std::span<double> results) const;

  /// At many: the same with arrays, all of one length.
  void over(const std::vector<std::span<const double>>& values,
            const std::vector<std::span<double>>& results) const;

 private:
  std::vector<Step> steps_;
  std::vector<int> results_;
};

/// `values` must hold all its variables.
double evaluate(const Expression& expression, const NamedValues& values);

}  // namespace kinksweep
