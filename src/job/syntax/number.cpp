#include "job/syntax/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>
#include <cmath>

#include "formula/formula.hpp"
#include "job/syntax/rational.hpp"
#include "job/syntax/text.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// Keeps squares, and the exact arithmetic of ranges, within bounds.
constexpr double largest_number = 1e100;
constexpr const char* out_of_range = "is out of range; keep its size between 1e-100 and 1e100";

struct Typed {
  std::string_view text;
  std::string_view name;

  [[noreturn]] void refuse(std::string_view problem) const {
    throw InputError(fmt::format("{} = {} {}", name, in_quotes(text), problem));
  }
};

bool has_only(std::string_view text, std::string_view characters) {
  return plain_minus(text).find_first_not_of(characters) == std::string::npos;
}

double within_bounds(double value, const Typed& typed) {
  if (!std::isfinite(value)) {
    typed.refuse("is not finite; give an ordinary number");
  }
  const double size = std::abs(value);
  if (size > largest_number || (size > 0 && size < 1 / largest_number)) {
    typed.refuse(out_of_range);
  }
  return value + 0.0;  // −0 would be another point than 0.
}

// A plain number is read without the scope's names, so that 5d-1 is 0.5 even beside an axis d.
Formula number_formula(const Typed& typed, const Scope& scope) {
  if (looks_like_decimal_comma(typed.text)) {
    typed.refuse(
        fmt::format("has a decimal comma; write {}, with a point",
                    printable(boost::replace_all_copy(std::string(typed.text), ",", "."))));
  }
  try {
    const bool has_names = !scope.known.empty() && is_formula(typed.text);
    return {"", std::string(typed.text), has_names ? scope.known : Names{}};
  } catch (const KeyError& error) {
    throw InputError(fmt::format("{} is not a number; {}", typed.name, error.what()));
  }
}

// The value as one number over another.
std::pair<double, double> read_ratio(const Typed& typed, const Scope& scope) {
  const Formula formula = number_formula(typed, scope);
  if (const auto ratio = formula.ratio()) {
    const bool underflows = ratio->first == 0 && typed.text.find_first_of("123456789") <
                                                     typed.text.find_first_of("eEdD*/");
    if (underflows) {
      typed.refuse(out_of_range);
    }
    if (ratio->second == 0) {
      typed.refuse("divides by zero; give a finite number");
    }
    return {within_bounds(ratio->first, typed), within_bounds(ratio->second, typed)};
  }
  for (const std::string& name : formula.names()) {
    if (!scope.values.contains(name)) {
      typed.refuse(name == "nan" || name == "inf" || name == "infinity"
                       ? "is not finite; give an ordinary number"
                       : fmt::format("is not a number, since {} has no value here; write one such "
                                     "as 0.25, 1e-3, 8/3 or sqrt(2)",
                                     name));
    }
  }
  // Where a formula may have names, 1e1-2 has always been a difference.
  if (formula.plain_text().find(" - ") != std::string::npos &&
      has_only(typed.text, scope.known.empty() ? "0123456789+-./_ eEdD" : "0123456789+-./_ ")) {
    typed.refuse(
        fmt::format("has two readings, a difference and a range; write ({}) or FROM:TO:COUNT",
                    printable(typed.text)));
  }
  return {within_bounds(formula.value(scope.values), typed), 1};
}

// The shortest decimal that reads back as `value`, which is what was typed up to 15 digits.
Rational shortest_decimal(double value) {
  std::array<char, 32> buffer{};
  std::to_chars(buffer.data(), &buffer.back(), value, std::chars_format::scientific);
  const std::string text = buffer.data();
  std::string digits = text.substr(0, text.find('e'));
  std::erase(digits, '.');
  const int decimals = static_cast<int>(std::ranges::count_if(digits, is_digit)) - 1;
  const int exponent = std::stoi(text.substr(text.find('e') + 1)) - decimals;
  const BigInteger scale = pow(BigInteger(10), std::abs(exponent));
  const BigInteger mantissa = std::stoll(digits);
  return exponent < 0 ? Rational{mantissa, scale} : Rational{mantissa * scale, 1};
}

Rational exact_ratio(std::pair<double, double> ratio) {
  const Rational above = shortest_decimal(ratio.first);
  const Rational below = shortest_decimal(ratio.second);
  return {above.numerator * below.denominator * below.numerator.sign(),
          above.denominator * abs(below.numerator)};
}

}  // namespace

Rational parse_rational(std::string_view text, std::string_view name, const Scope& scope) {
  return exact_ratio(read_ratio({trimmed(text), name}, scope));
}

double nearest_double(const Rational& value) {
  constexpr std::int64_t exact_up_to = std::int64_t{1} << 53;
  if (abs(value.numerator) <= exact_up_to && value.denominator <= exact_up_to) {
    return value.numerator.convert_to<double>() / value.denominator.convert_to<double>();
  }
  if (value.numerator == 0) {
    return 0;
  }
  // A quotient of 61 or 62 bits, its last bit set by any remainder, rounds as the fraction does.
  const BigInteger size = abs(value.numerator);
  const int shift = 61 + static_cast<int>(msb(value.denominator)) - static_cast<int>(msb(size));
  BigInteger quotient;
  BigInteger remainder;
  divide_qr(size << std::max(shift, 0), value.denominator << std::max(-shift, 0), quotient,
            remainder);
  const std::int64_t bits = quotient.convert_to<std::int64_t>() | (remainder == 0 ? 0 : 1);
  return std::ldexp(static_cast<double>(bits * value.numerator.sign()), -shift);
}

double parse_number(std::string_view text, std::string_view name, const Scope& scope) {
  const std::pair<double, double> ratio = read_ratio({trimmed(text), name}, scope);
  return ratio.second == 1 ? ratio.first : nearest_double(exact_ratio(ratio));
}

std::int64_t parse_count(std::string_view text, std::string_view name, std::int64_t least,
                         std::int64_t most, const Scope& scope) {
  const double value = parse_number(text, name, scope);
  if (value != std::floor(value) || value < static_cast<double>(least) ||
      value > static_cast<double>(most)) {
    throw InputError(fmt::format("{} = {} is not allowed; give a whole number from {} to {}", name,
                                 printable(trimmed(text)), least, most));
  }
  return static_cast<std::int64_t>(value);
}

bool is_plain_number(std::string_view text) {
  try {
    return Formula("", std::string(text)).ratio().has_value();
  } catch (const KeyError&) {
    return false;
  }
}

bool is_formula(std::string_view text) {
  return !has_only(text, "0123456789+-.,/_ ") && !looks_like_decimal_comma(text) &&
         !is_plain_number(text);
}

bool looks_like_decimal_comma(std::string_view text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos || comma + 1 == text.size()) {
    return false;
  }
  return text.find_first_not_of("+-0123456789") == comma && is_digit(text[comma + 1]) &&
         text.find_first_not_of("+-0123456789eEdD", comma + 1) == std::string_view::npos;
}

}  // namespace kinksweep
