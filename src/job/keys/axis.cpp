#include "job/keys/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "job/limits.hpp"
#include "job/syntax/document.hpp"
#include "job/syntax/rational.hpp"
#include "job/syntax/text.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

Axis::Run single_value(double value) {
  return {1, [value](std::int64_t /*index*/) { return value; }};
}

Axis::Run progression(const Rational& from, const Rational& step, std::int64_t count) {
  const BigInteger denominator = lcm(from.denominator, step.denominator);
  const BigInteger start = from.numerator * (denominator / from.denominator);
  const BigInteger stride = step.numerator * (denominator / step.denominator);
  return {count, [=](std::int64_t i) { return nearest_double({start + stride * i, denominator}); }};
}

Rational difference(const Rational& to, const Rational& from) {
  const BigInteger denominator = lcm(from.denominator, to.denominator);
  return {to.numerator * (denominator / to.denominator) -
              from.numerator * (denominator / from.denominator),
          denominator};
}

[[noreturn]] void refuse_long_axis(const Setting& axis, double size) {
  axis.place.refuse(
      fmt::format("{} has {}; use fewer", axis.key, over_limit(size, "values", limits::points)));
}

Axis::Run range_by_count(const Setting& axis, const Rational& from, const Rational& to,
                         std::string_view count_text, const Scope& scope) {
  const std::string label = axis.place.says("the count of " + axis.key);
  const double size = parse_number(count_text, label, scope);
  if (size > limits::points) {
    refuse_long_axis(axis, size);
  }
  if (size == 0) {
    axis.place.refuse(
        fmt::format("{} is empty, with a count of 0; give at least one value", axis.key));
  }
  const std::int64_t count = parse_count(count_text, label, 1, std::llround(limits::points), scope);
  const Rational span = difference(to, from);
  if (count == 1 && span.numerator != 0) {
    axis.place.refuse(fmt::format(
        "{} cannot hold both its ends with a count of 1; raise the count, or give one number",
        axis.key));
  }
  return progression(
      from, {span.numerator, span.denominator * std::max<std::int64_t>(count - 1, 1)}, count);
}

Axis::Run range_by_step(const Setting& axis, const Rational& from, const Rational& to,
                        const Rational& step, std::vector<std::string>& warnings) {
  const Rational span = difference(to, from);
  if (step.numerator == 0 || span.numerator.sign() == -step.numerator.sign()) {
    axis.place.refuse(fmt::format(
        "{} is empty, since steps of {} never lead from {} to {}; change the step or swap the ends",
        axis.key, nearest_double(step), nearest_double(from), nearest_double(to)));
  }
  const Rational steps{abs(span.numerator) * step.denominator,
                       span.denominator * abs(step.numerator)};
  if (nearest_double(steps) >= limits::points) {
    refuse_long_axis(axis, nearest_double(steps) + 1);
  }
  // A step pasted from a program, like 0.30000000000000004, is meant to land on the end.
  const std::int64_t nearest = std::llround(nearest_double(steps));
  if (nearest > 0 && std::abs(nearest_double(steps) / static_cast<double>(nearest) - 1) < 1e-13) {
    return progression(from, {span.numerator, span.denominator * nearest}, nearest + 1);
  }
  const auto whole_steps = (steps.numerator / steps.denominator).convert_to<std::int64_t>();
  Axis::Run run = progression(from, step, whole_steps + 1);
  if (span.numerator != 0) {
    warnings.push_back(axis.place.says(
        fmt::format("{} ends at {}, since its steps miss {}; give a count to include both ends",
                    axis.key, run.at(whole_steps), nearest_double(to))));
  }
  return run;
}

Axis::Run range_in_table(const Setting& axis, std::vector<std::string>& warnings,
                         const Scope& scope) {
  axis.expect_keys({"from", "to", "count", "step"});
  const Setting* from = axis.find("from");
  const Setting* to = axis.find("to");
  const Setting* count = axis.find("count");
  const Setting* step = axis.find("step");
  if (from == nullptr || to == nullptr || (count == nullptr) == (step == nullptr)) {
    axis.place.refuse(fmt::format(
        "{} is not a whole range; give it from, to, and either count or step", axis.key));
  }
  const auto exact = [&](const Setting& part) {
    return parse_rational(part.text(), part.place.says(axis.key + "." + part.key), scope);
  };
  const Rational first = exact(*from);
  const Rational last = exact(*to);
  return count != nullptr ? range_by_count(axis, first, last, count->text(), scope)
                          : range_by_step(axis, first, last, exact(*step), warnings);
}

Axis::Run range_in_text(const Setting& axis, std::string_view text, const Scope& scope) {
  const std::vector<std::string_view> parts = split_at(text, ':');
  if (parts.size() != 3 ||
      (parts[2].find('.') != std::string_view::npos && !is_formula(parts[2]))) {
    axis.place.refuse(
        fmt::format("{} = {} is not FROM:TO:COUNT; write 0.2:0.3:11, or "
                    "{{from=0.2,to=0.3,step=0.01}} for a step",
                    axis.key, in_quotes(text)));
  }
  const Rational first = parse_rational(parts[0], axis.label(), scope);
  return range_by_count(axis, first, parse_rational(parts[1], axis.label(), scope), parts[2],
                        scope);
}

// The items between commas, except that "1,5" stays whole, to be refused as a decimal comma.
std::vector<std::string_view> comma_items(std::string_view text) {
  for (const char separator : {' ', ':', ';'}) {
    for (std::string_view word : split_at(text, separator)) {
      word.remove_suffix(word.ends_with(',') ? 1 : 0);
      if (looks_like_decimal_comma(word)) {
        return {word};
      }
    }
  }
  return split_at(text, ',');
}

// Beside a formula, as in 7,5*a2, any bare comma between digits may be a decimal one.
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

Axis::Axis(double value) { add_run(single_value(value)); }

Axis::Axis(const Setting& setting, std::vector<std::string>& warnings, const Scope& scope) {
  add(setting, warnings, scope);
  if (size_ > limits::points) {
    refuse_long_axis(setting, size_);
  }
  if (setting.ambiguous_comma) {
    warnings.push_back(setting.place.says(fmt::format(
        "{0} is read as the two values {1} and {2}; write [{1}, {2}] to confirm it, or {1}.{2}",
        setting.key, printable(setting.items[0].content), printable(setting.items[1].content))));
  }
}

void Axis::add(const Setting& setting, std::vector<std::string>& warnings, const Scope& scope) {
  if (setting.items.empty() && trimmed(setting.content).empty()) {
    setting.place.refuse(fmt::format("{} is empty; give at least one value", setting.key));
  }
  if (setting.kind == Setting::Kind::text) {
    add_text(setting, scope);
  } else if (setting.kind == Setting::Kind::table) {
    add_run(range_in_table(setting, warnings, scope));
  } else {
    for (const Setting& item : setting.items) {
      add(item, warnings, scope);
    }
  }
}

void Axis::add_text(const Setting& setting, const Scope& scope) {
  const std::vector<std::string_view> items = comma_items(setting.content);
  if (items.size() > 1 && !formulas_in(setting).empty()) {
    refuse_decimal_comma(setting, items);
  }
  const std::string label = setting.label();
  for (const std::string_view item : items) {
    const bool is_range = item.find(':') != std::string_view::npos;
    add_run(is_range ? range_in_text(setting, item, scope)
                     : single_value(parse_number(item, label, scope)));
  }
}

void Axis::add_run(Run run) {
  const auto [low, high] = std::minmax({run.at(0), run.at(run.count - 1)});
  least_ = runs_.empty() ? low : std::min(least_, low);
  greatest_ = runs_.empty() ? high : std::max(greatest_, high);
  size_ += static_cast<double>(run.count);
  runs_.push_back(std::move(run));
}

std::vector<double> Axis::values() const {
  std::vector<double> values;
  std::unordered_set<double> seen;
  for (const Run& run : runs_) {
    for (std::int64_t i = 0; i < run.count; ++i) {
      const double value = run.at(i);
      // Within one run only neighbours can be equal, which spares a long range the set.
      if (runs_.size() == 1 ? i == 0 || value != values.back() : seen.insert(value).second) {
        values.push_back(value);
      }
    }
  }
  return values;
}

std::vector<Setting> formulas_in(const Setting& axis) {
  std::vector<Setting> formulas;
  for (const Setting& item : axis.items) {
    for (Setting& formula : formulas_in(item)) {
      formula.owner = formula.key == axis.key ? "" : axis.key;
      formulas.push_back(std::move(formula));
    }
  }
  for (const std::string_view item : split_at(axis.content, ',')) {
    for (const std::string_view part : split_at(item, ':')) {
      if (is_formula(part)) {
        formulas.push_back({Setting::Kind::text, axis.key, axis.place, std::string(part)});
      }
    }
  }
  return formulas;
}

std::vector<std::map<std::string, double>> product_of(const std::map<std::string, Axis>& axes) {
  std::vector<std::map<std::string, double>> product(1);
  for (const auto& [name, axis] : axes) {
    const std::vector<double> values = axis.values();
    for (const auto& shorter : std::exchange(product, {})) {
      for (const double value : values) {
        product.emplace_back(shorter)[name] = value;
      }
    }
  }
  return product;
}

double product_size(const std::map<std::string, Axis>& axes) {
  double size = 1;
  for (const auto& [name, axis] : axes) {
    size *= axis.size();
  }
  return size;
}

std::vector<double> parse_axis(std::string_view text, std::string_view name) {
  std::vector<std::string> warnings;
  const std::string key(name.substr(std::min(name.find_first_not_of('-'), name.size())));
  return Axis(parse_value(text, key, Place::in_flag(std::string(name))), warnings).values();
}

}  // namespace kinksweep
