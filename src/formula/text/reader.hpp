#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "formula/expression.hpp"
#include "formula/text/grammar.hpp"

namespace kinksweep {

/// What a formula's text means. Formula explains the members.
struct Reading {
  Expression expression;
  /// In ASCII. Brackets that a reader can do without are curly, and all others are round.
  std::string text;
  Names names;
  Names spellings;
  bool has_heading = false;
  bool has_lone_e = false;
  std::optional<std::pair<double, double>> ratio;
};

/// Throws FormulaFault.
Reading read_formula_text(std::string_view text, const Names& known);

std::string without_idle_brackets(std::string text);

}  // namespace kinksweep
