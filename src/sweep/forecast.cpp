#include "sweep/forecast.hpp"

#include <algorithm>
#include <vector>

#include "archive/builder.hpp"
#include "measure/cost.hpp"
#include "sweep/refiner.hpp"

namespace kinksweep {
namespace {

// From a few plans spread over the list.
double mean_seconds(const Contents& contents, const std::vector<const PointPlan*>& plans) {
  const std::size_t samples = std::min<std::size_t>(plans.size(), 6);
  double mean = 0;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const PointPlan& plan = *plans[(2 * sample + 1) * plans.size() / (2 * samples)];
    const Scan& scan = contents.scans[plan.scan].scan;
    mean += estimate_seconds(*make_model(scan.model), {scan.initial, plan.v0, plan.numerics}) /
            static_cast<double>(samples);
  }
  return mean;
}

}  // namespace

Forecast forecast(const Contents& contents) {
  const bool rerun = !contents.rerun.empty();
  const std::int64_t budget = rerun ? 0 : refinement_budget(contents);
  std::vector<const PointPlan*> plans;
  for (const Point& point : rerun ? contents.rerun : contents.points) {
    if (!point.finished()) {
      plans.push_back(&point.plan);
    }
  }
  const std::int64_t points = std::ssize(plans);
  if (points == 0 && budget > 0) {
    plans.push_back(&contents.points.back().plan);
  }
  const double seconds = mean_seconds(contents, plans);
  return {.points = points,
          .most_points = points + budget,
          .core_seconds = seconds * static_cast<double>(points),
          .most_core_seconds = seconds * static_cast<double>(points + budget),
          .bytes = archive_bytes(contents, 0),
          .most_bytes = archive_bytes(contents, budget)};
}

}  // namespace kinksweep
