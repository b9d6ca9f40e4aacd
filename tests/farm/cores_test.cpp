#include "farm/cores.hpp"

#include <gmock/gmock.h>

namespace kinksweep {
namespace {

std::vector<int> shares_of(const std::vector<CpuSet>& ranks) { return share_cpus(ranks); }

TEST(Cores, BoundRanksKeepTheirOwn) {
  EXPECT_THAT(shares_of({0b000001, 0b111110}), testing::ElementsAre(1, 5));
}

TEST(Cores, RanksOnOneSocketDivideIt) {
  EXPECT_THAT(shares_of({0x0F, 0xF0, 0x0F}), testing::ElementsAre(2, 4, 2));
  EXPECT_THAT(shares_of({0x7F, 0x7F}), testing::ElementsAre(4, 3));
}

TEST(Cores, EveryRankOfACrowdedNodeGetsOne) {
  EXPECT_THAT(shares_of({0b11, 0b11, 0b11}), testing::ElementsAre(1, 1, 1));
}

}  // namespace
}  // namespace kinksweep
