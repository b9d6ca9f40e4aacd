#include "job/syntax/duration.hpp"

#include "helpers.hpp"

namespace kinksweep {
namespace {

TEST(Duration, ReadsTheSixFormsOfSlurm) {
  EXPECT_EQ(parse_duration("90"), 5400);
  EXPECT_EQ(parse_duration("2:30"), 150);
  EXPECT_EQ(parse_duration("01:02:03"), 3723);
  EXPECT_EQ(parse_duration("2-3"), 183600);
  EXPECT_EQ(parse_duration("2-3:04"), 183840);
  EXPECT_EQ(parse_duration("2-03:04:05"), 183845);
}

TEST(Duration, ReadsUnits) {
  EXPECT_EQ(parse_duration("0.5s"), 0.5);
  EXPECT_EQ(parse_duration("10m"), 600);
  EXPECT_EQ(parse_duration("2H"), 7200);
  EXPECT_EQ(parse_duration("1d"), 86400);
  EXPECT_EQ(parse_duration("1h30m"), 5400);
  EXPECT_EQ(parse_duration(" 1 hour 30 min "), 5400);
}

TEST(Duration, RefusesAnythingElse) {
  for (const char* text : {"", "0", "0s", "-5", "-5s", "1h30", "h", "1:2:3:4", "1:", "1-2-3",
                           "1,5h", "5 weeks", "inf", "nan", "1e3", "9999d", "2:-1"}) {
    EXPECT_THAT(refusal([&] { parse_duration(text, "--walltime"); }),
                testing::StartsWith("--walltime = "))
        << text;
  }
}

}  // namespace
}  // namespace kinksweep
