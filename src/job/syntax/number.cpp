#include "job/syntax/number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>
#include <cmath>

#include "job/syntax/rational.hpp"
#include "job/syntax/text.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// Keeps squares, and the exact arithmetic of ranges, within bounds.
constexpr double largest_number = 1e100;

struct Typed {
  std::string_view text;
  std::string_view name;

  [[noreturn]] void refuse(std::string_view problem) const {
    throw InputError(fmt::format("{} = {} {}", name, in_quotes(text), problem));
  }
};

// The spelling that std::from_chars reads.
std::string plain_spelling(std::string_view text) {
  const std::string lower = lower_case(plain_minus(text));
  const auto digit_at = [&](std::size_t i) { return i < lower.size() && is_digit(lower[i]); };
  std::string plain;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const bool groups_digits = lower[i] == '_' && digit_at(i - 1) && digit_at(i + 1);
    const bool leading_plus = i == 0 && lower[i] == '+' && !lower.starts_with("+-");
    if (!groups_digits && !leading_plus) {
      plain += lower[i] == 'd' ? 'e' : lower[i];
    }
  }
  return plain;
}

double read_decimal(std::string_view decimal, const Typed& typed) {
  const std::string plain = plain_spelling(decimal);
  const char* const end = plain.data() + plain.size();
  double value = 0;
  const auto result = std::from_chars(plain.data(), end, value);
  if (looks_like_decimal_comma(decimal)) {
    typed.refuse(
        fmt::format("has a decimal comma; write {}, with a point",
                    printable(boost::replace_all_copy(std::string(typed.text), ",", "."))));
  }
  if (result.ec == std::errc::invalid_argument || result.ptr != end) {
    typed.refuse("is not a number; write one such as 0.25, 1e-3 or 8/3");
  }
  if (!std::isfinite(value)) {
    typed.refuse("is not finite; give an ordinary number");
  }
  const double size = std::abs(value);
  if (result.ec != std::errc{} || size > largest_number ||
      (size > 0 && size < 1 / largest_number)) {
    typed.refuse("is out of range; keep its size between 1e-100 and 1e100");
  }
  return value + 0.0;  // −0 would be another point than 0.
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

}  // namespace

Rational parse_rational(std::string_view text, std::string_view name) {
  const Typed typed{trimmed(text), name};
  const std::size_t slash = text.find('/');
  Rational above = shortest_decimal(read_decimal(trimmed(text.substr(0, slash)), typed));
  if (slash == std::string_view::npos) {
    return above;
  }
  const Rational below = shortest_decimal(read_decimal(trimmed(text.substr(slash + 1)), typed));
  if (below.numerator == 0) {
    typed.refuse("divides by zero; give a finite number");
  }
  return {above.numerator * below.denominator * below.numerator.sign(),
          above.denominator * abs(below.numerator)};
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

double parse_number(std::string_view text, std::string_view name) {
  if (text.find('/') == std::string_view::npos) {
    return read_decimal(trimmed(text), {trimmed(text), name});
  }
  return nearest_double(parse_rational(text, name));
}

std::int64_t parse_count(std::string_view text, std::string_view name, std::int64_t least,
                         std::int64_t most) {
  const double value = parse_number(text, name);
  if (value != std::floor(value) || value < static_cast<double>(least) ||
      value > static_cast<double>(most)) {
    throw InputError(fmt::format("{} = {} is not allowed; give a whole number from {} to {}", name,
                                 printable(trimmed(text)), least, most));
  }
  return static_cast<std::int64_t>(value);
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
