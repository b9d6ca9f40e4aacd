#include "slurm/sizing.hpp"

#include <gmock/gmock.h>

namespace kinksweep {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;

const Site ten_cores_for_an_hour{.cpus_per_task = 10, .minutes = 60};

TEST(Sizing, CountsJobsAndSuggestsNodesThatNeedOnlyOne) {
  // 100 core-hours take 10 h, in jobs of 58 min. Twice as much fits into one job on 207 cores.
  EXPECT_THAT(advise_on_size(ten_cores_for_an_hour, {36'000, 360'000}),
              ElementsAre(EndsWith("on 10 cores, in 11 jobs"), EndsWith("--nodes 21 --time 60m")));
}

TEST(Sizing, SuggestsNoMoreCoresThanThePointsKeepBusy) {
  EXPECT_THAT(advise_on_size({}, {8, 8 * 1800}).back(),
              EndsWith("--directive=--ntasks=2 --time 245m"));
}

TEST(Sizing, WarnsOfAChainThatCannotFinish) {
  EXPECT_THAT(advise_on_size(ten_cores_for_an_hour, {10, 40'000}).back(),
              HasSubstr("cannot span two jobs"));
  EXPECT_THAT(advise_on_size(ten_cores_for_an_hour, {100'000, 1e6}).back(),
              HasSubstr("ends after 20 jobs"));
}

}  // namespace
}  // namespace kinksweep
