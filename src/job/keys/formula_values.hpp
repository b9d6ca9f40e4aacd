#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "job/syntax/setting.hpp"
#include "model/formula.hpp"

namespace kinksweep {

// Formulas in place of numbers. Each function throws InputError.

/// Whether the text is meant as a formula. One with nothing but digits, signs and commas is not:
/// 10-20 may be meant as a range, and 1,5 as 1.5.
bool is_formula(std::string_view text);

/// The text as a formula, with its faults laid at the setting.
Formula formula_at(const Setting& setting, std::string_view text,
                   const std::vector<std::string>& cased);

/// The formula's value, which must be finite.
double value_at(const Setting& setting, const Formula& formula,
                const std::map<std::string, double>& values);

/// An axis with a number for each of its formulas, which `evaluate` gets as a setting of its own.
Setting with_formulas_replaced(Setting axis, const std::function<double(const Setting&)>& evaluate);

}  // namespace kinksweep
