#include "job/keys/formula_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "job/syntax/number.hpp"
#include "job/syntax/text.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

void refuse_decimal_comma(const Setting& axis, const std::vector<std::string_view>& items) {
  for (std::size_t i = 1; i < items.size(); ++i) {
    const std::string_view left = items[i - 1];
    const std::string_view right = items[i];
    if (!left.empty() && !right.empty() && is_digit(left.back()) && is_digit(right.front()) &&
        right.data() - &left.back() == 2) {
      axis.place.refuse(fmt::format(
          "{} = {} may have a decimal comma; write a point, or a space after the comma of a list",
          axis.key, in_quotes(axis.content)));
    }
  }
}

}  // namespace

bool is_formula(std::string_view text) {
  if (plain_minus(text).find_first_not_of("0123456789+-.,/_ ") == std::string::npos ||
      looks_like_decimal_comma(text)) {
    return false;
  }
  try {
    parse_number(text, "");
    return false;
  } catch (const InputError&) {
    return true;
  }
}

Formula formula_at(const Setting& setting, std::string_view text,
                   const std::vector<std::string>& cased) {
  try {
    return {setting.key, std::string(text), cased};
  } catch (const KeyError& error) {
    setting.place.refuse(setting.owner.empty()
                             ? error.what()
                             : fmt::format("{}, {}", setting.title(), error.what()));
  }
}

double value_at(const Setting& setting, const Formula& formula,
                const std::map<std::string, double>& values) {
  const double value = formula.value(values);
  if (!std::isfinite(value)) {
    setting.place.refuse(fmt::format("{} = {} is not finite as {}; correct the formula",
                                     setting.title(), in_quotes(setting.content),
                                     printable(formula.plain_text(values))));
  }
  return value + 0.0;  // −0 would make another scan than 0.
}

Setting with_formulas_replaced(Setting axis,
                               const std::function<double(const Setting&)>& evaluate) {
  for (Setting& item : axis.items) {
    item = with_formulas_replaced(std::move(item), evaluate);
  }
  bool has_formula = false;
  const std::vector<std::string_view> items = split_at(axis.content, ',');
  std::vector<std::string> replaced;
  for (const std::string_view item : items) {
    std::vector<std::string> parts;
    for (const std::string_view part : split_at(item, ':')) {
      parts.emplace_back(part);
      if (is_formula(part)) {
        refuse_decimal_comma(axis, items);
        parts.back() =
            fmt::format("{}", evaluate({Setting::Kind::text, axis.key, axis.place, parts.back()}));
        has_formula = true;
      }
    }
    replaced.push_back(fmt::format("{}", fmt::join(parts, ":")));
  }
  if (has_formula) {
    axis.content = fmt::format("{}", fmt::join(replaced, ", "));
  }
  return axis;
}

}  // namespace kinksweep
