#pragma once

#include <span>
#include <string_view>

namespace kinksweep {

/// A function that formulas may call. Its argument is u, and its second argument is w.
struct Function {
  enum class AtZero {
    smooth,
    /// A corner or a jump.
    breaks,
    /// It or a derivative is infinite.
    singular
  };

  enum class Symmetry { none, even, odd };

  std::string_view name;
  /// Null if `formula` defines it.
  double (*at)(double u);
  /// Its derivative if it has `at`, and otherwise its definition. Empty for `if` and `piecewise`,
  /// which take conditions.
  std::string_view formula;
  // These two matter only if it has `at`.
  Symmetry symmetry = Symmetry::none;
  AtZero at_zero = AtZero::smooth;
};

std::span<const Function> all_functions();

/// By any of its names, in lower case. Null if there is none.
const Function* find_function(std::string_view name);

}  // namespace kinksweep
