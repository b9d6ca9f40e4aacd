#pragma once

#include <optional>
#include <string>

#include "formula/text/grammar.hpp"

namespace kinksweep {

/// A part of a formula that has been read.
struct Term {
  /// What its last characters belong to, where no bracket closes that.
  enum class End {
    closed,
    /// cos φ
    argument,
    /// √2
    radicand,
    /// φ^2
    exponent,
    /// e^φ or φ^-2, where a long exponent is more likely.
    loose_exponent
  };

  /// Its place in the expression.
  int place;
  /// As Reading::text.
  std::string text;
  bool is_condition = false;
  End end = End::closed;
  /// The text with that end inside a bracket that is still open: "cos(phi" or "phi^(2".
  std::string open_text{};
};

/// Where one factor of a product meets the next.
struct Joint {
  /// The text of the factors before `left`, with the operator after them.
  const std::string& before;
  const Syntax& left_syntax;
  const Term& left;
  /// Null if the factors only stand side by side.
  const Syntax* symbol;
  const Syntax& right_syntax;
  const Term& right;
};

/// Why the two factors cannot be read as they stand, if so.
std::optional<std::string> problem_of(const Joint& joint);

/// The problem of a form that has these two meanings.
std::string two_readings(const std::string& first, const std::string& second);

}  // namespace kinksweep
