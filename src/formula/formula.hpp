#pragma once

#include <optional>
#include <string>
#include <utility>

#include "formula/expression.hpp"
#include "formula/text/reader.hpp"

namespace kinksweep {

/// A user's formula, in the language of docs/reference/formulas.md.
class Formula {
 public:
  static constexpr std::size_t most_bytes = 4000;

  /// `known` are the names that have a value where the formula stands. Such a name keeps its case,
  /// may be a factor before a bracket, and is a variable even if it is e or a function's name. All
  /// others are read in lower case. Throws KeyError under `key`, naming the character at fault.
  Formula(const std::string& key, std::string text, const Names& known = {});

  [[nodiscard]] const Expression& expression() const { return reading_.expression; }

  /// Its variables, in order of first appearance.
  [[nodiscard]] const Names& names() const { return reading_.names; }
  [[nodiscard]] bool uses(const std::string& name) const;
  /// The same, in each case in which they were typed.
  [[nodiscard]] const Names& spellings() const { return reading_.spellings; }
  /// Whether it takes e for Euler's number where a parameter might be meant, as in e² but not eᵠ.
  [[nodiscard]] bool has_lone_e() const { return reading_.has_lone_e; }
  /// The numerator and the denominator, if it is nothing but a number or one over another.
  [[nodiscard]] std::optional<std::pair<double, double>> ratio() const { return reading_.ratio; }

  /// `values` must hold all its names.
  [[nodiscard]] double value(const NamedValues& values) const;

  /// How it was read: in ASCII, with every product and bracket written out.
  [[nodiscard]] std::string plain_text() const;

  // Archives know a scan by the next two texts, so what they give for a formula must never change.

  /// As typed, with its names as read. Where that would not read back, or has LaTeX or a leading
  /// V(φ) =, it is the plain text. `known` is as before.
  [[nodiscard]] std::string stored_text(const Names& known) const;
  /// The plain text without spaces, and with the names among `values` replaced by them.
  [[nodiscard]] std::string compact_text(const NamedValues& values) const;

 private:
  std::string text_;
  Reading reading_;
};

}  // namespace kinksweep
