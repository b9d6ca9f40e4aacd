#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace kinksweep {

// From a formula as papers print it to one in ASCII with round brackets.

/// A fault at a byte of the user's text.
struct FormulaFault {
  std::size_t position;
  std::string problem;
};

struct FormulaWord {
  enum class Kind { name, function, number, symbol, space };
  Kind kind;
  std::string text;
  /// The byte of the user's text that it comes from.
  std::size_t position;
  /// Of a name: in the case in which it was typed.
  std::string spelling{};
};

/// Each function has one name and is followed by its bracket, and sin^2(a) becomes (sin(a)^2).
/// Names are in lower case, but for those among `cased`. Throws FormulaFault.
std::vector<FormulaWord> formula_words(std::string_view text,
                                       const std::vector<std::string>& cased);

/// With Greek letters and subscripts spelled out: Λ₁ is Lambda1.
std::string spelled_out(std::string_view text);

/// One text for the ways to spell a formula's names: spelled out, and in lower case but for those
/// among `cased`.
std::string with_plain_names(std::string_view text, const std::vector<std::string>& cased);

}  // namespace kinksweep
