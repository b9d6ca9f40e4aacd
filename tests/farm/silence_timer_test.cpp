#include "farm/silence_timer.hpp"

#include <gtest/gtest.h>

namespace kinksweep {
namespace {

TEST(SilenceTimer, BlamesNobodyForTheTimeInWhichItDidNotListen) {
  SilenceTimer timer(3, 1);
  timer.look(0.5);
  timer.hear(1);
  timer.look(1);
  timer.look(3600);
  EXPECT_EQ(timer.seconds(1), 1.5);
  EXPECT_EQ(timer.seconds(2), 2);
}

}  // namespace
}  // namespace kinksweep
