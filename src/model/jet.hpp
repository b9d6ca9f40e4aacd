#pragma once

#include <span>
#include <string_view>

namespace kinksweep {

/// A value with its first two derivatives, which arithmetic carries along exactly.
struct Jet {
  double value = 0;
  double first = 0;
  double second = 0;
};

Jet operator+(const Jet& a, const Jet& b);
Jet operator-(const Jet& a, const Jet& b);
Jet operator*(const Jet& a, const Jet& b);
Jet operator/(const Jet& a, const Jet& b);
Jet power(const Jet& base, const Jet& exponent);

/// A function that formulas may call.
struct ElementaryFunction {
  std::string_view name;
  Jet (*at)(double x);
  /// Whether it has a corner or a jump at 0.
  bool breaks_at_zero = false;
  /// Whether it or a derivative is infinite at 0.
  bool is_singular_at_zero = false;
};

std::span<const ElementaryFunction> elementary_functions();

Jet apply_function(const ElementaryFunction& function, const Jet& argument);

}  // namespace kinksweep
