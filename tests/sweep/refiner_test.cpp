#include "sweep/refiner.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "statics/model.hpp"
#include "sweep/planning.hpp"

namespace kinksweep {
namespace {

constexpr const char* three_refined_scans = R"(
[lattice]
dx = 0.1
dt = 0.05
half_width = 30
t_max = 70
[checks]
energy_tolerance = 0.05
[[sweep]]
pair = "antikink-kink"
a2 = [2.5, "8/3", 3]
c2 = "8/3"
x0 = 6
v0 = { from = 0.2, to = 0.4, count = 5 }
refine = true
refine_max_points = 70
)";

const Result& result_for(const Contents& contents, const PointPlan& plan) {
  static std::map<std::tuple<std::int64_t, double, bool>, Result> known;
  const auto [place, is_new] = known.try_emplace({plan.scan, plan.v0, plan.numerics.stop_early});
  if (is_new) {
    const Scan& scan = contents.scans[plan.scan].scan;
    place->second = result_of(
        collide(*cached_model(scan.model), {scan.initial, plan.v0, plan.numerics}).value());
  }
  return place->second;
}

std::vector<std::int64_t> pending_ids(const Contents& contents) {
  std::vector<std::int64_t> ids;
  for (const Point& point : contents.points) {
    if (!point.finished()) {
      ids.push_back(point.id);
    }
  }
  return ids;
}

// Finishes the points in a random order. A kill after each `life` of them loses one result.
std::vector<PointPlan> refined_plans(unsigned seed, int life) {
  const Job job = parse_job(three_refined_scans, "job.toml", {});
  Contents contents = plan_run({.numerics = job.numerics}, job).contents;
  std::mt19937 random(seed);
  while (room_to_refine(contents) > 0 || !pending_ids(contents).empty()) {
    Refiner refiner(contents, std::ssize(contents.points) + room_to_refine(contents));
    refiner.advance();
    for (int left = life; !pending_ids(contents).empty(); refiner.advance()) {
      const std::vector<std::int64_t> ids = pending_ids(contents);
      Point& point = contents.points[ids[random() % ids.size()]];
      point.result = result_for(contents, point.plan);
      refiner.note_finished(point.id);
      if (--left == 0) {
        refiner.advance();
        point.result = {};
        break;
      }
    }
  }
  std::vector<PointPlan> plans;
  for (const Point& point : contents.points) {
    plans.push_back(point.plan);
  }
  return plans;
}

TEST(Refiner, IdsDependOnNeitherOrderNorKills) {
  const std::vector<PointPlan> calm = refined_plans(0, 1'000'000);
  ASSERT_GT(calm.size(), 100);
  for (unsigned seed = 1; seed <= 12; ++seed) {
    EXPECT_TRUE(refined_plans(seed, 1 + seed * seed) == calm) << "seed " << seed;
  }
}

}  // namespace
}  // namespace kinksweep
