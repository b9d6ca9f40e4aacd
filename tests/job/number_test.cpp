#include "job/syntax/number.hpp"

#include <fmt/format.h>
#include <rapidcheck.h>

#include <cmath>
#include <numbers>

#include "helpers.hpp"

namespace kinksweep {
namespace {

using testing::HasSubstr;

std::string number_refusal(const std::string& text) {
  return refusal([&] { parse_number(text, "--v0"); });
}

TEST(Number, ReadsEverySpellingAlike) {
  for (const char* text : {"0.25", ".25", "+0.250", " 0.25 ", "2.5e-1", "2.5E-01", "2.5d-1", "1/4",
                           "1 / 4", "0.1/0.4", "-1/-4", "250/1_000", "25.e\u22122", "00.25"}) {
    EXPECT_EQ(parse_number(text, "x"), 0.25) << text;
  }
}

TEST(Number, DividesTheTypedDecimalsAndNotTheirDoubles) {
  ASSERT_NE(0.3 / 0.1, 3.0);
  EXPECT_EQ(parse_number("0.3/0.1", "x"), 3.0);
  EXPECT_EQ(parse_number("8/3", "x"), 8.0 / 3);
}

TEST(Number, RoundsLongFractionsCorrectly) {
  EXPECT_TRUE(rc::check([] {
    const auto digits = *rc::gen::inRange<std::int64_t>(1, 1'000'000'000'000'000);
    const int exponent = *rc::gen::inRange(-60, 60);
    const double fraction = parse_number(fmt::format("{}/1e{}", digits, exponent), "x");
    RC_ASSERT(fraction == std::stod(fmt::format("{}e{}", digits, -exponent)));
  }));
}

TEST(Number, HasOneZero) { EXPECT_FALSE(std::signbit(parse_number("-0.0", "x"))); }

TEST(Number, NamesADecimalCommaAndItsMend) {
  EXPECT_EQ(number_refusal("0,25"),
            "--v0 = \"0,25\" has a decimal comma; write 0.25, with a point");
  EXPECT_THAT(number_refusal("2,5e-3"), HasSubstr("write 2.5e-3"));
}

TEST(Number, RefusesWhatIsNotAFiniteNumber) {
  for (const char* text : {"", "abc", "1.2.3", "1e", "0x10", "2 e-3", "+-1", "_1", "1 2", "25%"}) {
    EXPECT_THAT(number_refusal(text), HasSubstr("is not a number")) << text;
  }
  for (const char* text : {"nan", "NaN", "-inf", "Infinity", "1/inf"}) {
    EXPECT_THAT(number_refusal(text), HasSubstr("is not finite")) << text;
  }
  EXPECT_THAT(number_refusal("1/0"), HasSubstr("divides by zero"));
  EXPECT_THAT(number_refusal("1e999"), HasSubstr("out of range"));
  EXPECT_THAT(number_refusal("1e-999"), HasSubstr("out of range"));
}

TEST(Number, IsAnyFormulaWithoutNames) {
  EXPECT_EQ(parse_number("sqrt(2)", "x"), std::sqrt(2.0));
  EXPECT_EQ(parse_number("2π", "x"), 2 * std::numbers::pi);
  EXPECT_EQ(parse_number("2.5 × 10³ + 1/2/4", "x"), 2500.125);
  EXPECT_EQ(parse_count("2^6", "n", 1, 100), 64);
  EXPECT_THAT(number_refusal("1/2π"), HasSubstr("(1/2)*pi and 1/(2*pi)"));
  EXPECT_THAT(number_refusal("sqrt(-1)"), HasSubstr("is not finite"));
}

TEST(Number, RefusesADifferenceThatLooksLikeARange) {
  for (const char* text : {"10-20", "0.2 – 0.3", "1e-3-2e-3", "-3 -2 -1", "1/4-1/2"}) {
    EXPECT_THAT(number_refusal(text), HasSubstr("a difference and a range")) << text;
  }
  EXPECT_EQ(parse_number("(10-20)", "x"), -10);
}

TEST(Count, IsWholeAndWithinItsBounds) {
  EXPECT_EQ(parse_count("1e2", "n", 1, 100), 100);
  EXPECT_EQ(parse_count("21.0", "n", 1, 100), 21);
  for (const char* text : {"2.5", "0", "101", "1e50"}) {
    EXPECT_THAT(refusal([&] { parse_count(text, "n", 1, 100); }), HasSubstr("from 1 to 100"));
  }
}

}  // namespace
}  // namespace kinksweep
