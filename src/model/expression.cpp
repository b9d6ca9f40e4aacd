#include "model/expression.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cmath>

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
  return argument.is_constant() ? Expansion{{function.at(argument.terms[0]).value}} : Expansion{};
}

template <class Value>
Value combine(ExpressionStep::Kind kind, const Value& a, const Value& b) {
  switch (kind) {
    case ExpressionStep::Kind::add:
      return a + b;
    case ExpressionStep::Kind::subtract:
      return a - b;
    case ExpressionStep::Kind::multiply:
      return a * b;
    case ExpressionStep::Kind::divide:
      return a / b;
    default:
      return power(a, b);
  }
}

template <class Value, class MakeConstant>
Value run_steps(const Expression& expression, const Value& field, MakeConstant constant) {
  boost::container::small_vector<Value, 16> stack;
  for (const ExpressionStep& step : expression) {
    if (step.kind == ExpressionStep::Kind::number) {
      stack.push_back(constant(step.number));
    } else if (step.kind == ExpressionStep::Kind::field) {
      stack.push_back(field);
    } else if (step.kind == ExpressionStep::Kind::call) {
      stack.back() = apply_function(*step.function, stack.back());
    } else {
      const Value right = stack.back();
      stack.pop_back();
      stack.back() = combine(step.kind, stack.back(), right);
    }
  }
  return stack.back();
}

}  // namespace

Jet evaluate_expression(const Expression& expression, double field) {
  return run_steps(expression, Jet{field, 1}, [](double number) { return Jet{number}; });
}

std::optional<std::vector<double>> expand_polynomial(const Expression& expression, double center,
                                                     int max_degree) {
  const Expansion result = run_steps(expression, Expansion{{center, 1}},
                                     [](double number) { return Expansion{{number}}; });
  if (result.terms.empty() || std::ssize(result.terms) > max_degree + 1) {
    return std::nullopt;
  }
  return result.terms;
}

}  // namespace kinksweep
