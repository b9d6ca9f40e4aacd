#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "formula/step.hpp"

namespace kinksweep {

using Names = std::vector<std::string>;
using NamedValues = std::map<std::string, double>;

/// A function of named variables. No step occurs twice, and the last one gives the value.
struct Expression {
  std::vector<Step> steps;
  Names variables;
};

/// Collects steps, and gives each its place. Equal steps share one, and arithmetic on numbers is
/// done at once. Nothing else is simplified, since 0·u must stay NaN where u is.
class ExpressionBuilder {
 public:
  int number(double value) { return add({Operation::number, {}, value}); }
  int variable(const std::string& name);
  int call(const Function& function, int argument);
  int apply(Operation operation, int a, int b, int c = 0) { return add({operation, {a, b, c}}); }
  int add(Step step);

  /// Adds a whole expression, with these places for some of its variables.
  int insert(const Expression& expression, const std::map<std::string, int>& substitutes = {});
  /// Adds one step of another expression, whose earlier steps have these places here.
  int copy(const Expression& expression, Step step, const std::vector<int>& places);

  /// Set if the step is a number.
  [[nodiscard]] std::optional<double> constant(int place) const;
  [[nodiscard]] const std::vector<Step>& steps() const { return all_.steps; }
  [[nodiscard]] const Names& variables() const { return all_.variables; }
  [[nodiscard]] Expression expression(int result) const;

 private:
  Expression all_;
  std::map<std::tuple<Operation, std::array<int, 3>, std::uint64_t, const Function*, int>, int>
      places_;
};

/// The steps that lead to the one at `place`.
Expression part_of(const Expression& expression, int place);

/// With numbers in place of those of its variables that are among `values`.
Expression with_values(const Expression& expression, const NamedValues& values);

}  // namespace kinksweep
