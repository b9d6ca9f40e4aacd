#include "job/keys/axis.hpp"

#include <fmt/format.h>
#include <rapidcheck.h>

#include "helpers.hpp"

namespace kinksweep {
namespace {

using testing::ElementsAre;

std::vector<double> axis_of(const std::string& text) { return parse_axis(text, "--a2"); }

std::string axis_refusal(const std::string& text) {
  return refusal([&] { axis_of(text); });
}

TEST(Axis, ReadsEachForm) {
  EXPECT_THAT(axis_of("8/3"), ElementsAre(8.0 / 3));
  for (const char* text :
       {"1,1.5,2", "1, 3/2, 2", "[1, \"3/2\", 2.0]", "[1,1.5,2,]", "1:2:3", "{from=1,to=2,count=3}",
        "{ From = 1, TO = 2, step = 1/2 }", "[1, {from = 1.5, to = 2, count = 2}]", "1,1.5:2:2"}) {
    EXPECT_THAT(axis_of(text), ElementsAre(1, 1.5, 2)) << text;
  }
  EXPECT_THAT(axis_of("1,2,3"), ElementsAre(1, 2, 3));
  EXPECT_THAT(axis_of("1, 5"), ElementsAre(1, 5));
}

TEST(Axis, KeepsItsOrderAndDropsRepeats) {
  EXPECT_THAT(axis_of("3, 1, 6/2, 1:3:3"), ElementsAre(3, 1, 2));
  EXPECT_THAT(axis_of("3:1:3"), ElementsAre(3, 2, 1));
  EXPECT_THAT(axis_of("{from=3, to=1, step=-1}"), ElementsAre(3, 2, 1));
  EXPECT_THAT(axis_of("2:2:5"), ElementsAre(2));
  EXPECT_THAT(axis_of("{from=2, to=2, step=1}"), ElementsAre(2));
}

TEST(Axis, GivesTheDoublesOfTheTypedDecimals) {
  EXPECT_TRUE(rc::check([] {
    const int start = *rc::gen::inRange(-100000, 100000);
    const int stride = *rc::gen::inRange(1, 5000);
    const int count = *rc::gen::inRange(2, 60);
    const int exponent = *rc::gen::inRange(-25, 3);
    const auto decimal = [&](int digits) { return fmt::format("{}e{}", digits, exponent); };
    std::vector<double> typed(count);
    for (int i = 0; i < count; ++i) {
      typed[i] = std::stod(decimal(start + i * stride));
    }
    const std::string ends =
        fmt::format("from = {}, to = {}", decimal(start), decimal(start + (count - 1) * stride));
    RC_ASSERT(axis_of(fmt::format("{{{}, count = {}}}", ends, count)) == typed);
    RC_ASSERT(axis_of(fmt::format("{{{}, step = {}}}", ends, decimal(stride))) == typed);
  }));
}

TEST(Axis, GivesTheDoublesOfTypedFractions) {
  EXPECT_EQ(axis_of("2:3:4"), axis_of("2, 7/3, 8/3, 3"));
  EXPECT_EQ(axis_of("{from=1/3, to=1, step=1/3}"), axis_of("1/3, 2/3, 1"));
}

TEST(Axis, ReachesItsEndWithAStepThatCarriesRounding) {
  EXPECT_THAT(axis_of("{from=0, to=0.9, step=0.30000000000000004}"), ElementsAre(0, 0.3, 0.6, 0.9));
}

TEST(Axis, RefusesADecimalComma) {
  for (const char* text : {"1,5", "[1,5, 2,5]", "[2.5, 1,5]", "1,5, 2,5", "1,5;2,5", "1,5:2,5:3",
                           "{from = 1,5, to = 2, count = 2}", "[\"1,5\"]"}) {
    EXPECT_THAT(axis_refusal(text), says("--a2", "decimal comma", "write 1.5")) << text;
  }
}

TEST(Axis, RefusesAnEmptyOne) {
  for (const char* text :
       {"", "[]", "{}", "[1, []]", "1:2:0", "{from=2, to=1, step=1}", "{from=1, to=2, step=0}"}) {
    EXPECT_THAT(axis_refusal(text), says("--a2", "a2 is empty", "; ")) << text;
  }
}

TEST(Axis, RefusesAnUnclearRange) {
  EXPECT_THAT(axis_refusal("1:2"), says("--a2", "FROM:TO:COUNT", "0.2:0.3:11"));
  EXPECT_THAT(axis_refusal("1:2:0.1"), says("--a2", "FROM:TO:COUNT", "step=0.01"));
  EXPECT_THAT(axis_refusal("1:2:1"), says("--a2", "both its ends", "raise the count"));
  EXPECT_THAT(axis_refusal("{from=1, to=2}"), says("--a2", "range", "either count or step"));
  EXPECT_THAT(axis_refusal("{from=1, to=2, count=3, step=1}"), says("--a2", "range", "either"));
  EXPECT_THAT(axis_refusal("{form=1, to=2, count=3}"), says("--a2", "form", "did you mean from?"));
}

TEST(Axis, RefusesOneOverTheLimit) {
  for (const char* text : {"0:1:1e30", "{from=0, to=1, step=1e-90}", "0:1:9e6, 1:2:9e6"}) {
    EXPECT_THAT(axis_refusal(text), says("--a2", "over the limit", "fewer")) << text;
  }
}

}  // namespace
}  // namespace kinksweep
