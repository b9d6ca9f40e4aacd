#include "formula/polynomial.hpp"

#include <algorithm>
#include <cassert>

namespace kinksweep {
namespace {

// From the constant term up. Empty stands for "not a polynomial", and spreads.
using Coefficients = std::vector<double>;
constexpr int most_coefficients = 256;

Coefficients without_high_zeros(Coefficients terms) {
  while (terms.size() > 1 && terms.back() == 0) {
    terms.pop_back();
  }
  return terms.size() > most_coefficients ? Coefficients{} : terms;
}

Coefficients polynomial_sum(Coefficients a, double sign, const Coefficients& b) {
  if (a.empty() || b.empty()) {
    return {};
  }
  a.resize(std::max(a.size(), b.size()));
  for (std::size_t k = 0; k < b.size(); ++k) {
    a[k] += sign * b[k];
  }
  return without_high_zeros(a);
}

Coefficients polynomial_product(const Coefficients& a, const Coefficients& b) {
  if (a.empty() || b.empty()) {
    return {};
  }
  Coefficients product(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      product[i + j] += a[i] * b[j];
    }
  }
  return without_high_zeros(product);
}

Coefficients polynomial_power(const Coefficients& base, double n) {
  if (n != std::floor(n) || n < 0 || n > most_coefficients) {
    return {};
  }
  Coefficients power = {1};
  for (int k = 0; k < n; ++k) {
    power = polynomial_product(power, base);
  }
  return power;
}

Coefficients expand_step(const Step& step, const std::vector<Coefficients>& earlier) {
  const Coefficients& a = earlier[step.operands[0]];
  const Coefficients& b = earlier[step.operands[step.operand_count() > 1 ? 1 : 0]];
  if (step.operation == Operation::choose) {
    return a.size() == 1 ? earlier[step.operands[a[0] != 0 ? 1 : 2]] : Coefficients{};
  }
  if (a.size() == 1 && b.size() == 1) {
    return {result_of(step, a[0], b[0], 0)};
  }
  switch (step.operation) {
    case Operation::add:
      return polynomial_sum(a, 1, b);
    case Operation::subtract:
      return polynomial_sum(a, -1, b);
    case Operation::multiply:
    case Operation::chain:
      return polynomial_product(a, b);
    case Operation::divide: {
      Coefficients quotient = b.size() == 1 ? a : Coefficients{};
      for (double& term : quotient) {
        term /= b[0];
      }
      return quotient;
    }
    case Operation::raise:
      return b.size() == 1 ? polynomial_power(a, b[0]) : Coefficients{};
    default:
      return {};
  }
}

}  // namespace

std::optional<std::vector<double>> expand_polynomial(const Expression& expression, double center,
                                                     int max_degree) {
  assert(expression.variables.size() <= 1);
  std::vector<Coefficients> all;
  for (const Step& step : expression.steps) {
    all.push_back(step.operation == Operation::number     ? Coefficients{step.number}
                  : step.operation == Operation::variable ? Coefficients{center, 1}
                                                          : expand_step(step, all));
  }
  if (all.back().empty() || std::ssize(all.back()) > max_degree + 1) {
    return std::nullopt;
  }
  return all.back();
}

}  // namespace kinksweep
