#include "formula/evaluator.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cassert>

namespace kinksweep {
namespace {

using StepValues = boost::container::small_vector<double, 256>;

template <class ValueOf>
void run_steps(const std::vector<Step>& steps, ValueOf value_of, StepValues& values) {
  values.resize(steps.size(), boost::container::default_init);
  // A step reads the first value for each operand that it lacks.
  values[0] = 0;
  double* next = values.data();
  for (const Step& step : steps) {
    const auto [a, b, c] = step.operands;
    *next++ = step.operation == Operation::variable
                  ? value_of(step.variable)
                  : result_of(step, values[a], values[b], values[c]);
  }
}

}  // namespace

Evaluator::Evaluator(const std::vector<Expression>& expressions, const Names& variables) {
  ExpressionBuilder builder;
  for (const std::string& name : variables) {
    builder.variable(name);
  }
  for (const Expression& expression : expressions) {
    results_.push_back(builder.insert(expression));
  }
  assert(builder.variables() == variables);
  steps_ = builder.steps();
}

void Evaluator::at(std::span<const double> values, std::span<double> results) const {
  StepValues all;
  run_steps(
      steps_, [&](int variable) { return values[variable]; }, all);
  std::ranges::transform(results_, results.begin(), [&](int place) { return all[place]; });
}

// Each step takes a block of points, which is short enough to stay in the cache.
void Evaluator::over(const std::vector<std::span<const double>>& values,
                     const std::vector<std::span<double>>& results) const {
  constexpr std::size_t block = 64;
  std::vector<std::array<double, block>> rows(steps_.size());
  const std::size_t points = results.front().size();
  for (std::size_t start = 0; start < points; start += block) {
    const std::size_t count = std::min(block, points - start);
    auto row = rows.begin();
    for (const Step& step : steps_) {
      double* const out = (row++)->data();
      if (step.operation == Operation::variable) {
        std::ranges::copy(values[step.variable].subspan(start, count), out);
        continue;
      }
      const auto& a = rows[step.operands[0]];
      const auto& b = rows[step.operands[1]];
      const auto& c = rows[step.operands[2]];
      with_arithmetic(step, [&](auto arithmetic) {
        for (std::size_t i = 0; i < count; ++i) {
          out[i] = arithmetic(a[i], b[i], c[i]);
        }
      });
    }
    for (std::size_t i = 0; i < results_.size(); ++i) {
      std::copy_n(rows[results_[i]].begin(), count, &results[i][start]);
    }
  }
}

double evaluate(const Expression& expression, const NamedValues& values) {
  StepValues all;
  run_steps(
      expression.steps, [&](int variable) { return values.at(expression.variables[variable]); },
      all);
  return all.back();
}

}  // namespace kinksweep
