#pragma once

#include <array>
#include <cmath>

#include "formula/functions.hpp"

namespace kinksweep {

enum class Operation {
  number,
  variable,
  call,
  add,
  subtract,
  multiply,
  /// A product in which 0 wins over ∞ and NaN, as the chain rule needs: √u with u ≡ 0 is constant.
  chain,
  divide,
  raise,
  /// A comparison gives 1 or 0.
  less,
  at_most,
  /// The second operand if the first is not 0, and otherwise the third.
  choose
};

/// One operation on the results of earlier steps.
struct Step {
  Operation operation;
  /// The places of those steps.
  std::array<int, 3> operands{};
  double number = 0;
  const Function* function = nullptr;
  /// A place in the list of variables.
  int variable = 0;

  [[nodiscard]] int operand_count() const {
    return operation < Operation::call      ? 0
           : operation == Operation::call   ? 1
           : operation == Operation::choose ? 3
                                            : 2;
  }
};

/// Calls `use` with the step as a function of three numbers, so that a loop inside `use` has no
/// switch. NaN passes through a comparison. The step must be no variable.
template <class Use>
[[gnu::always_inline]] inline auto with_arithmetic(const Step& step, Use use) {
  switch (step.operation) {
    case Operation::call:
      return use([at = step.function->at](double a, double, double) { return at(a); });
    case Operation::add:
      return use([](double a, double b, double) { return a + b; });
    case Operation::subtract:
      return use([](double a, double b, double) { return a - b; });
    case Operation::multiply:
      return use([](double a, double b, double) { return a * b; });
    case Operation::chain:
      return use([](double a, double b, double) { return a == 0 || b == 0 ? 0 : a * b; });
    case Operation::divide:
      return use([](double a, double b, double) { return a / b; });
    case Operation::raise:
      return use([](double a, double b, double) { return b == 2 ? a * a : std::pow(a, b); });
    case Operation::less:
      return use([](double a, double b, double) { return a < b ? 1.0 : a >= b ? 0.0 : NAN; });
    case Operation::at_most:
      return use([](double a, double b, double) { return a <= b ? 1.0 : a > b ? 0.0 : NAN; });
    case Operation::choose:
      return use([](double a, double b, double c) { return std::isnan(a) ? a : a != 0 ? b : c; });
    default:
      return use([number = step.number](double, double, double) { return number; });
  }
}

inline double result_of(const Step& step, double a, double b, double c) {
  return with_arithmetic(step, [&](auto arithmetic) { return arithmetic(a, b, c); });
}

}  // namespace kinksweep
