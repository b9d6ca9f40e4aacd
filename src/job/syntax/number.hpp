#pragma once

#include <cstdint>
#include <string_view>

#include "formula/expression.hpp"

namespace kinksweep {

/// What the formula for a number may name.
struct Scope {
  /// As for a Formula.
  Names known;
  NamedValues values;
};

// Each parser throws an InputError that starts with `name`, such as "--a2".

/// A formula with a finite value. A fraction of two decimals, such as 0.3/0.1, is rounded only
/// once.
double parse_number(std::string_view text, std::string_view name, const Scope& scope = {});

/// The same, for a whole number from `least` to `most`.
std::int64_t parse_count(std::string_view text, std::string_view name, std::int64_t least,
                         std::int64_t most, const Scope& scope = {});

/// Whether the text is a decimal, or a fraction of two.
bool is_plain_number(std::string_view text);

/// Whether the text is more than a number, or than digits and signs such as 10-20 and 1,5.
bool is_formula(std::string_view text);

/// Whether the text is two whole numbers joined by a bare comma, as in 1,5 or 2,5e-3.
bool looks_like_decimal_comma(std::string_view text);

}  // namespace kinksweep
