#include "formula/text/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "formula/text/names.hpp"

namespace kinksweep {

Term number_term(ExpressionBuilder& builder, std::string_view typed, const Names& known,
                 std::size_t position) {
  std::string text = lower_case(plain_minus(typed));
  std::erase_if(text, [](char c) { return c == '_' || c == '*'; });
  if (const std::size_t mark = text.find_first_of("d^"); mark != std::string::npos) {
    const std::string rest = text.substr(mark);
    text[mark] = 'e';
    if (rest[0] == 'd' && std::ranges::count(known, "d") + std::ranges::count(known, rest) > 0) {
      throw FormulaFault{position, two_readings(text, text.substr(0, mark) + "*" + rest)};
    }
  }
  const double value = std::strtod(text.c_str(), nullptr);
  if (!std::isfinite(value)) {
    throw FormulaFault{position, "this number is out of range; give a smaller one"};
  }
  return {builder.number(value), text};
}

Term small_fraction_term(ExpressionBuilder& builder, std::string_view typed) {
  static const std::map<std::string_view, std::pair<int, int>> fractions = {
      {"½", {1, 2}}, {"⅓", {1, 3}}, {"⅔", {2, 3}}, {"¼", {1, 4}},
      {"¾", {3, 4}}, {"⅙", {1, 6}}, {"⅛", {1, 8}}};
  const auto [above, below] = fractions.at(typed);
  return {builder.number(1.0 * above / below), fmt::format("({}/{})", above, below)};
}

}  // namespace kinksweep
