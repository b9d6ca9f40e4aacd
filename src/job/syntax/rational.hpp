#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <string_view>

#include "job/syntax/number.hpp"

namespace kinksweep {

// For this folder's sources alone, since the header above is slow to compile.
using BigInteger = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                 boost::multiprecision::et_off>;

/// Not reduced. The denominator is positive.
struct Rational {
  BigInteger numerator;
  BigInteger denominator;
};

/// The value that parse_number rounds: 1/10 for "0.1".
Rational parse_rational(std::string_view text, std::string_view name, const Scope& scope);

double nearest_double(const Rational& value);

}  // namespace kinksweep
