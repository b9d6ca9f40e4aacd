#include "sweep/forecast.hpp"

#include <algorithm>
#include <vector>

#include "archive/builder.hpp"
#include "collision/cost.hpp"
#include "support/phase.hpp"
#include "sweep/refiner.hpp"

namespace kinksweep {
namespace {

struct MeanSeconds {
  double planned = 0;
  double precise = 0;
  bool could_be_precise = false;
};

// From a few plans spread over the list.
MeanSeconds mean_seconds(const Contents& contents, const std::vector<const PointPlan*>& plans) {
  const std::size_t samples = std::min<std::size_t>(plans.size(), 6);
  MeanSeconds mean;
  WorkPhase phase("collisions timed", static_cast<std::int64_t>(samples));
  for (std::size_t sample = 0; sample < samples; ++sample, phase.advance()) {
    const PointPlan& plan = *plans[(2 * sample + 1) * plans.size() / (2 * samples)];
    const Scan& scan = contents.scans[plan.scan].scan;
    const auto model = make_model(scan.model);
    Collision collision{scan.initial, plan.v0, plan.numerics};
    double seconds = estimate_seconds(*model, collision) / static_cast<double>(samples);
    mean.planned += seconds;
    if (model->potential().is_smooth() && !plan.numerics.automatic.scheme) {
      collision.numerics = on_precise_preset(plan.numerics);
      seconds = estimate_seconds(*model, collision) / static_cast<double>(samples);
      mean.could_be_precise = true;
    }
    mean.precise += seconds;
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
  const MeanSeconds mean = mean_seconds(contents, plans);
  const double seconds = mean.planned;
  return {.points = points,
          .most_points = points + budget,
          .core_seconds = seconds * static_cast<double>(points),
          .most_core_seconds = seconds * static_cast<double>(points + budget),
          .precise_share = mean.could_be_precise && seconds > 0
                               ? std::optional(mean.precise / seconds)
                               : std::nullopt,
          .bytes = archive_bytes(contents, 0),
          .most_bytes = archive_bytes(contents, budget)};
}

}  // namespace kinksweep
