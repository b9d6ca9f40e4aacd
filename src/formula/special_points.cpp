#include "formula/special_points.hpp"

#include <algorithm>
#include <set>

#include "formula/derivative.hpp"
#include "formula/evaluator.hpp"

namespace kinksweep {
namespace {

bool is_comparison(const Step& step) {
  return step.operation == Operation::less || step.operation == Operation::at_most;
}

bool calls_one_that(const Step& step, Function::AtZero at_zero) {
  return step.operation == Operation::call && step.function->at_zero == at_zero;
}

// The operand at whose zero the step, or a derivative of it, is infinite.
std::optional<int> singular_operand(const Expression& expression, const Step& step) {
  if (step.operation == Operation::divide) {
    return step.operands[1];
  }
  const Step& exponent = expression.steps[step.operands[1]];
  const bool is_natural = exponent.operation == Operation::number && exponent.number >= 0 &&
                          exponent.number == std::floor(exponent.number);
  if ((step.operation == Operation::raise && !is_natural) ||
      calls_one_that(step, Function::AtZero::singular)) {
    return step.operands[0];
  }
  return std::nullopt;
}

// Where any of the answers changes, which `answers_of` draws from the values of the parts.
template <class AnswersOf>
std::vector<double> changes_of(const std::vector<Expression>& parts, AnswersOf answers_of,
                               double from, double to) {
  constexpr int samples = 4096;
  constexpr int halvings = 48;
  if (parts.empty()) {
    return {};
  }
  const Evaluator evaluator(parts, parts.front().variables);
  std::vector<double> values(parts.size());
  const auto answers_at = [&](double point) {
    evaluator.at({&point, 1}, values);
    return answers_of(values);
  };
  std::vector<double> points;
  double low = from;
  auto answers = answers_at(low);
  // A formula that flickers in its rounding must still come to an end.
  for (int i = 1; i <= samples && std::ssize(points) < samples;) {
    double high = std::lerp(from, to, 1.0 * i / samples);
    if (answers_at(high) == answers) {
      ++i;
    } else {
      for (int halving = 0; halving < halvings; ++halving) {
        const double middle = (low + high) / 2;
        (answers_at(middle) == answers ? low : high) = middle;
      }
      points.push_back(high);
      answers = answers_at(high);
    }
    low = high;
  }
  return points;
}

}  // namespace

bool has_branches(const Expression& expression) {
  return std::ranges::any_of(expression.steps, [](const Step& step) {
    return is_comparison(step) || calls_one_that(step, Function::AtZero::breaks);
  });
}

std::vector<double> branch_points(const Expression& expression, double from, double to) {
  if (!has_branches(expression)) {
    return {};
  }
  ExpressionBuilder builder;
  builder.insert(expression);
  std::vector<Expression> conditions;
  for (int place = 0; place < std::ssize(expression.steps); ++place) {
    const Step& step = expression.steps[place];
    if (is_comparison(step)) {
      conditions.push_back(builder.expression(place));
    } else if (calls_one_that(step, Function::AtZero::breaks)) {
      conditions.push_back(
          builder.expression(builder.apply(Operation::less, step.operands[0], builder.number(0))));
    }
  }
  const auto branches = [](std::vector<double> values) {
    std::ranges::replace_if(
        values, [](double value) { return std::isnan(value); }, -1);
    return values;
  };
  return changes_of(conditions, branches, from, to);
}

std::vector<double> delicate_points(const Expression& expression, double from, double to) {
  std::set<int> operands;
  for (const Step& step : expression.steps) {
    if (const std::optional<int> operand = singular_operand(expression, step);
        operand && expression.steps[*operand].operation != Operation::number) {
      operands.insert(*operand);
    }
  }
  std::vector<Expression> jets;
  for (const int operand : operands) {
    jets.push_back(with_one_sided_signs(part_of(expression, operand), expression.variables[0]));
    for (int order = 1; order <= 2; ++order) {
      jets.push_back(derivative(jets.back(), expression.variables[0]));
    }
  }
  const auto shrinking = [](const std::vector<double>& values) {
    std::vector<bool> shrinks;
    for (std::size_t i = 0; i < values.size(); i += 3) {
      if (values[i] == 0 || values[i + 1] != 0 || values[i + 2] != 0) {
        shrinks.push_back(std::signbit(values[i]) != std::signbit(values[i + 1]));
      }
    }
    return shrinks;
  };
  return changes_of(jets, shrinking, from, to);
}

}  // namespace kinksweep
