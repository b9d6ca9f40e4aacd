#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formula/expression.hpp"

namespace kinksweep {

/// Of brackets, functions and exponents within one another.
inline constexpr int deepest_nesting = 100;

/// A fault at a byte of the user's text.
struct FormulaFault {
  std::size_t position;
  std::string problem;
};

/// A stretch of a formula, and the parts that the grammar finds in it.
struct Syntax {
  enum class Kind {
    /// Perhaps a heading, and a value.
    whole,
    /// V(φ) =
    heading,
    number,
    /// ½ and its like.
    small_fraction,
    name,
    /// An operator or a bracket.
    symbol,
    /// An opening symbol, the values between its commas, and a closing symbol.
    group,
    /// |a|
    bars,
    /// \frac{a}{b}
    fraction,
    /// \sqrt[n]{a}
    root,
    /// A name, perhaps an exponent, and a group or else an argument without brackets.
    call,
    /// A base and an exponent.
    power,
    /// Digits such as ² or ⁻¹.
    raised,
    /// A symbol and a value.
    with_sign,
    /// Factors, with or without symbols between them.
    product,
    /// Values with symbols of one rank between them: a sum, a comparison, && or ||.
    series
  };

  Kind kind;
  std::string_view text;
  bool follows_space = false;
  std::vector<Syntax> parts{};
};

/// The result refers to `text`. `known` is as for a Formula. Throws FormulaFault.
Syntax parse_formula(std::string_view text, const Names& known);

/// The ASCII operator or bracket that a symbol stands for.
std::string_view plain_symbol(std::string_view symbol);

}  // namespace kinksweep
