#include "support/units.hpp"

#include <gtest/gtest.h>

namespace kinksweep {
namespace {

TEST(Units, RoundBeforeTheyChooseAUnit) {
  EXPECT_EQ(readable_bytes(2.44e9), "2.4 GB");
  EXPECT_EQ(readable_bytes(999'600), "1.0 MB");
  EXPECT_EQ(readable_seconds(0.123), "0.12 s");
  EXPECT_EQ(readable_seconds(9.97), "10 s");
  EXPECT_EQ(readable_seconds(720), "12 min");
  EXPECT_EQ(readable_seconds(11'160), "3.1 h");
}

}  // namespace
}  // namespace kinksweep
