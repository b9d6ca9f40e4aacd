#include "model/expression.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
#include <functional>
#include <optional>

namespace kinksweep {
namespace {

// Coefficients from the constant term up. Empty stands for "not a polynomial", and spreads.
struct Expansion {
  static constexpr std::size_t max_terms = 256;
  std::vector<double> terms;

  [[nodiscard]] bool is_constant() const { return terms.size() == 1; }
};

Expansion trimmed(std::vector<double> terms) {
  while (terms.size() > 1 && terms.back() == 0) {
    terms.pop_back();
  }
  return {terms.size() > Expansion::max_terms ? std::vector<double>{} : terms};
}

Expansion operator+(const Expansion& a, const Expansion& b) {
  if (a.terms.empty() || b.terms.empty()) {
    return {};
  }
  std::vector<double> sum = a.terms;
  sum.resize(std::max(a.terms.size(), b.terms.size()));
  for (std::size_t k = 0; k < b.terms.size(); ++k) {
    sum[k] += b.terms[k];
  }
  return trimmed(sum);
}

Expansion operator*(const Expansion& a, const Expansion& b) {
  if (a.terms.empty() || b.terms.empty()) {
    return {};
  }
  std::vector<double> product(a.terms.size() + b.terms.size() - 1);
  for (std::size_t i = 0; i < a.terms.size(); ++i) {
    for (std::size_t j = 0; j < b.terms.size(); ++j) {
      product[i + j] += a.terms[i] * b.terms[j];
    }
  }
  return trimmed(product);
}

Expansion operator-(const Expansion& a, const Expansion& b) { return a + Expansion{{-1}} * b; }

Expansion operator/(Expansion a, const Expansion& b) {
  if (!b.is_constant()) {
    return {};
  }
  for (double& term : a.terms) {
    term /= b.terms[0];
  }
  return a;
}

Expansion power(const Expansion& base, const Expansion& exponent) {
  if (!exponent.is_constant()) {
    return {};
  }
  const double n = exponent.terms[0];
  if (base.is_constant()) {
    return {{std::pow(base.terms[0], n)}};
  }
  if (n != std::floor(n) || n < 0 || n > Expansion::max_terms) {
    return {};
  }
  Expansion result{{1}};
  for (int k = 0; k < n; ++k) {
    result = result * base;
  }
  return result;
}

Expansion apply_function(const ElementaryFunction& function, const Expansion& argument) {
  return argument.is_constant()
             ? Expansion{{apply_function(function, Jet{argument.terms[0]}).value}}
             : Expansion{};
}

using StepKind = ExpressionStep::Kind;

// The number that decides a branch. A polynomial has one only if it is a constant.
std::optional<double> deciding_value(const Jet& jet) {
  return std::isnan(jet.value) ? std::nullopt : std::optional(jet.value);
}
std::optional<double> deciding_value(const Expansion& expansion) {
  return expansion.is_constant() ? std::optional(expansion.terms[0]) : std::nullopt;
}

bool is_branch(const ExpressionStep& step) {
  return step.kind >= StepKind::min ||
         (step.kind == StepKind::call && step.function->breaks_at_zero);
}

// Whether a comparison holds, or min or max takes its first operand.
bool holds(StepKind kind, double a, double b) {
  switch (kind) {
    case StepKind::min:
    case StepKind::less:
      return a < b;
    case StepKind::at_most:
      return a <= b;
    case StepKind::at_least:
      return a >= b;
    default:
      return a > b;
  }
}

// Runs the steps on jets or on polynomials. It tells `note` which way each branch goes, and shows
// `watch` each value that must not be 0: a divisor, or the argument of a root or a logarithm.
template <class Value, class MakeConstant, class Note, class Watch>
Value run_steps(const Expression& expression, const Value& field, MakeConstant constant,
                const Value& undefined, Note note, Watch watch) {
  const auto result = [&](const ExpressionStep& step, const Value* operand) -> Value {
    switch (step.kind) {
      case StepKind::number:
        return constant(step.number);
      case StepKind::field:
        return field;
      case StepKind::add:
        return operand[0] + operand[1];
      case StepKind::subtract:
        return operand[0] - operand[1];
      case StepKind::multiply:
        return operand[0] * operand[1];
      case StepKind::divide:
        watch(operand[1]);
        return operand[0] / operand[1];
      case StepKind::raise:
        if (const double n = deciding_value(operand[1]).value_or(-1); n < 0 || n != std::floor(n)) {
          watch(operand[0]);
        }
        return power(operand[0], operand[1]);
      case StepKind::call:
        if (step.function->breaks_at_zero) {
          note(deciding_value(operand[0]) < 0.0);
        }
        if (step.function->is_singular_at_zero) {
          watch(operand[0]);
        }
        return apply_function(*step.function, operand[0]);
      default:
        break;
    }
    const std::optional<double> first = deciding_value(operand[0]);
    if (step.kind == StepKind::choose) {
      return first ? operand[*first != 0 ? 1 : 2] : undefined;
    }
    const std::optional<double> second = deciding_value(operand[1]);
    if (!first || !second) {
      return undefined;
    }
    const bool yes = holds(step.kind, *first, *second);
    note(yes);
    const bool picks = step.kind == StepKind::min || step.kind == StepKind::max;
    return picks ? operand[yes ? 0 : 1] : constant(yes ? 1 : 0);
  };
  boost::container::small_vector<Value, 16> stack;
  for (const ExpressionStep& step : expression) {
    const std::size_t kept = stack.size() - step.operands();
    Value value = result(step, stack.data() + kept);
    stack.resize(kept + 1);
    stack.back() = std::move(value);
  }
  return stack.back();
}

constexpr auto ignore = [](const auto& /*value*/) {};

template <class Note, class Watch>
Jet run_on_jets(const Expression& expression, double field, Note note, Watch watch) {
  return run_steps(
      expression, Jet{field, 1}, [](double number) { return Jet{number}; }, Jet{NAN, NAN, NAN},
      note, watch);
}

// The fields between `from` and `to` at which any of the answers changes.
std::vector<double> changes_of(const std::function<std::vector<bool>(double)>& answers_at,
                               double from, double to) {
  constexpr int samples = 4096;
  constexpr int halvings = 48;
  std::vector<double> points;
  double low = from;
  std::vector<bool> answers = answers_at(low);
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

int ExpressionStep::operands() const {
  switch (kind) {
    case Kind::number:
    case Kind::field:
      return 0;
    case Kind::call:
      return 1;
    case Kind::choose:
      return 3;
    default:
      return 2;
  }
}

Jet evaluate_expression(const Expression& expression, double field) {
  return run_on_jets(expression, field, ignore, ignore);
}

bool has_branches(const Expression& expression) {
  std::vector<bool> varies;
  for (const ExpressionStep& step : expression) {
    const auto operands = varies.end() - step.operands();
    const bool any = std::find(operands, varies.end(), true) != varies.end();
    // A choice breaks V only through its condition, which has been seen.
    if (any && is_branch(step) && step.kind != StepKind::choose) {
      return true;
    }
    varies.erase(operands, varies.end());
    varies.push_back(any || step.kind == StepKind::field);
  }
  return false;
}

std::vector<double> branch_points(const Expression& expression, double from, double to) {
  const auto branches_at = [&](double field) {
    std::vector<bool> taken;
    run_on_jets(
        expression, field, [&](bool yes) { taken.push_back(yes); }, ignore);
    return taken;
  };
  return changes_of(branches_at, from, to);
}

std::vector<double> delicate_points(const Expression& expression, double from, double to) {
  const auto shrinking_at = [&](double field) {
    std::vector<bool> shrinks;
    run_on_jets(expression, field, ignore, [&](const Jet& jet) {
      if (jet.first != 0 || jet.second != 0 || jet.value == 0) {
        shrinks.push_back(std::signbit(jet.value) != std::signbit(jet.first));
      }
    });
    return shrinks;
  };
  return changes_of(shrinking_at, from, to);
}

std::optional<std::vector<double>> expand_polynomial(const Expression& expression, double center,
                                                     int max_degree) {
  const Expansion result = run_steps(
      expression, Expansion{{center, 1}}, [](double number) { return Expansion{{number}}; },
      Expansion{}, ignore, ignore);
  if (result.terms.empty() || std::ssize(result.terms) > max_degree + 1) {
    return std::nullopt;
  }
  return result.terms;
}

}  // namespace kinksweep
