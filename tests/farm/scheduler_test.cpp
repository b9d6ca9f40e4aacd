#include "farm/scheduler.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace kinksweep {
namespace {

using testing::ElementsAre;
using testing::SizeIs;

Scheduler scheduler_with(const std::vector<int>& threads, std::int64_t rows) {
  Scheduler scheduler(threads);
  for (std::int64_t row = 0; row < rows; ++row) {
    scheduler.add(row);
  }
  return scheduler;
}

TEST(Scheduler, SpreadsAFewRowsOverTheRanks) {
  EXPECT_THAT(scheduler_with({4, 4, 4}, 2).assign(),
              ElementsAre(testing::Pair(0, ElementsAre(0)), testing::Pair(1, ElementsAre(1))));
}

TEST(Scheduler, GivesEachThreadARowToHold) {
  EXPECT_THAT(scheduler_with({1, 3}, 100).assign(),
              ElementsAre(testing::Pair(0, SizeIs(2)), testing::Pair(1, SizeIs(6))));
}

TEST(Scheduler, HoldsNoMoreThanTheReserve) {
  Scheduler scheduler({1, 1}, 0);
  for (std::int64_t row = 0; row < 100; ++row) {
    scheduler.add(row);
  }
  scheduler.assign();
  ASSERT_TRUE(scheduler.finish(1, 1, 1e-5));
  EXPECT_THAT(scheduler.assign(), ElementsAre(testing::Pair(1, ElementsAre(2))));
}

TEST(Scheduler, SendsQuickRowsInBatchesAndSlowOnesSingly) {
  const auto refill_after = [](double seconds) {
    Scheduler scheduler = scheduler_with({1, 1}, 10'000);
    scheduler.assign();
    EXPECT_TRUE(scheduler.finish(1, 1, seconds));
    return scheduler.assign().at(1).size();
  };
  EXPECT_EQ(refill_after(5), 1);
  EXPECT_GT(refill_after(1e-4), 100);
}

RC_GTEST_PROP(Scheduler, GivesEachRowOnceAndLeavesNoThreadIdle, ()) {
  const auto threads = *rc::gen::nonEmpty(
      rc::gen::resize(8, rc::gen::container<std::vector<int>>(rc::gen::inRange(1, 40))));
  const int rows = *rc::gen::inRange(1, 600);
  const double seconds = *rc::gen::element(0.0, 1e-5, 1e-2, 10.0);
  Scheduler scheduler(threads);
  std::vector<std::int64_t> given;
  std::vector<int> holders;
  std::vector<std::int64_t> held;
  int added = 0;
  for (int finished = 0; finished < rows; ++finished) {
    const int arrivals = *rc::gen::element(0, 0, 0, 200) + (added == finished ? 1 : 0);
    for (const int end = std::min(added + arrivals, rows); added < end; ++added) {
      scheduler.add(added);
    }
    for (const auto& [rank, batch] : scheduler.assign()) {
      given.insert(given.end(), batch.begin(), batch.end());
      held.insert(held.end(), batch.begin(), batch.end());
      holders.insert(holders.end(), batch.size(), rank);
    }
    RC_ASSERT(scheduler.unfinished() == added - finished);
    for (int rank = 0; rank < std::ssize(threads) && std::ssize(given) < added; ++rank) {
      RC_ASSERT(std::ranges::count(holders, rank) >= threads[rank]);
    }
    const auto next = *rc::gen::inRange<std::ptrdiff_t>(0, std::ssize(holders));
    RC_ASSERT(scheduler.finish(holders[next], held[next], seconds));
    holders.erase(holders.begin() + next);
    held.erase(held.begin() + next);
  }
  std::vector<std::int64_t> all(rows);
  std::iota(all.begin(), all.end(), 0);
  std::ranges::sort(given);
  RC_ASSERT(given == all);
}

RC_GTEST_PROP(Scheduler, CountsOneResultARowWhoeverFallsSilent, ()) {
  const std::vector<int> threads = {1, 3, 2, 2};
  const int rows = *rc::gen::inRange(1, 80);
  Scheduler scheduler = scheduler_with(threads, rows);
  std::vector<std::pair<int, std::int64_t>> under_way;
  std::vector<bool> silent(threads.size());
  std::vector<int> results(rows);
  while (scheduler.unfinished() > 0) {
    if (const int rank = *rc::gen::resize(100, rc::gen::inRange(1, 12)); rank < 4) {
      silent[rank] = !silent[rank];
      silent[rank] ? scheduler.suspend(rank) : scheduler.resume(rank);
    }
    for (const auto& [rank, batch] : scheduler.assign()) {
      RC_ASSERT(!silent[rank]);
      for (const std::int64_t row : batch) {
        under_way.emplace_back(rank, row);
      }
    }
    const auto next =
        std::ranges::find_if(under_way, [&](const auto& task) { return !silent[task.first]; });
    RC_ASSERT(next != under_way.end());
    results[next->second] += scheduler.finish(next->first, next->second, 1) ? 1 : 0;
    under_way.erase(next);
  }
  RC_ASSERT(results == std::vector(rows, 1));
}

}  // namespace
}  // namespace kinksweep
