#include "model/expression.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>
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

// Runs the steps on jets or on polynomials, and tells `note` which way each branch goes.
template <class Value, class MakeConstant, class Note>
Value run_steps(const Expression& expression, const Value& field, MakeConstant constant,
                const Value& undefined, Note note) {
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
        return operand[0] / operand[1];
      case StepKind::raise:
        return power(operand[0], operand[1]);
      case StepKind::call:
        if (step.function->breaks_at_zero) {
          note(deciding_value(operand[0]) < 0.0);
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

template <class Note>
Jet run_on_jets(const Expression& expression, double field, Note note) {
  return run_steps(
      expression, Jet{field, 1}, [](double number) { return Jet{number}; }, Jet{NAN, NAN, NAN},
      note);
}

std::vector<bool> branches_at(const Expression& expression, double field) {
  std::vector<bool> taken;
  run_on_jets(expression, field, [&](bool yes) { taken.push_back(yes); });
  return taken;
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
  return run_on_jets(expression, field, [](bool /*yes*/) {});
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
  constexpr int samples = 4096;
  constexpr int halvings = 48;
  std::vector<double> points;
  double low = from;
  std::vector<bool> taken = branches_at(expression, low);
  // A formula that flickers in its rounding must still come to an end.
  for (int i = 1; i <= samples && std::ssize(points) < samples;) {
    double high = std::lerp(from, to, 1.0 * i / samples);
    if (branches_at(expression, high) == taken) {
      ++i;
    } else {
      for (int halving = 0; halving < halvings; ++halving) {
        const double middle = (low + high) / 2;
        (branches_at(expression, middle) == taken ? low : high) = middle;
      }
      points.push_back(high);
      taken = branches_at(expression, high);
    }
    low = high;
  }
  return points;
}

std::optional<std::vector<double>> expand_polynomial(const Expression& expression, double center,
                                                     int max_degree) {
  const Expansion result = run_steps(
      expression, Expansion{{center, 1}}, [](double number) { return Expansion{{number}}; },
      Expansion{}, [](bool /*yes*/) {});
  if (result.terms.empty() || std::ssize(result.terms) > max_degree + 1) {
    return std::nullopt;
  }
  return result.terms;
}

}  // namespace kinksweep
