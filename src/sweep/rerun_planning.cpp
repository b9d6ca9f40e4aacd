#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "statics/model.hpp"
#include "support/error.hpp"
#include "support/phase.hpp"
#include "sweep/fitting.hpp"
#include "sweep/planning.hpp"

namespace kinksweep {
namespace {

std::set<std::int64_t> chosen_ids(const Contents& contents, const RerunRequest& request) {
  std::set<std::int64_t> ids(request.points.begin(), request.points.end());
  for (const std::int64_t id : ids) {
    if (id < 0 || id >= std::ssize(contents.points)) {
      throw InputError(fmt::format("--point: the archive has no point {}; its ids run from 0 to {}",
                                   id, std::ssize(contents.points) - 1));
    }
    if (contents.points[id].plan.lattice_check) {
      throw InputError(
          fmt::format("--point: point {} belongs to the lattice check, which sets its numerics; "
                      "kinksweep export ARCHIVE points lists the others",
                      id));
    }
  }
  for (const Point& point : contents.points) {
    if (point.plan.lattice_check) {
      continue;
    }
    if ((request.failed && point.result.status == Status::failed) ||
        (request.undecided && point.result.measured.is_undecided())) {
      ids.insert(point.id);
    }
  }
  return ids;
}

// The chosen points, pending, with the numerics that they are to have.
std::vector<Point> stage_points(const RerunRequest& request, RunPlan& plan) {
  constexpr std::size_t most_warnings = 3;
  const Contents& contents = plan.contents;
  std::set<std::string> warnings;
  std::vector<Point> staged;
  const std::set<std::int64_t> ids = chosen_ids(contents, request);
  WorkPhase phase("points checked", std::ssize(ids));
  for (const std::int64_t id : ids) {
    phase.advance();
    PointPlan point_plan = contents.points[id].plan;
    const Scan& scan = contents.scans[point_plan.scan].scan;
    const CheckedPoint checked = override_point(*cached_model(scan.model), scan, point_plan.v0,
                                                point_plan.numerics, request.overrides);
    if (checked.numerics.lattice.sample_interval != contents.numerics.lattice.sample_interval) {
      throw InputError(fmt::format(
          "--set: a rerun cannot change lattice.sample_interval, since all points share one time "
          "axis; keep {}, or run the job into a new archive",
          contents.numerics.lattice.sample_interval));
    }
    point_plan.numerics = checked.numerics;
    staged.push_back({id, point_plan});
    plan.master_writes |= checked.master_writes;
    if (warnings.size() < most_warnings) {
      warnings.insert(checked.warnings.begin(), checked.warnings.end());
    }
  }
  plan.notes.clear();
  for (const std::string& warning : warnings) {
    plan.notes.push_back("warning: " + warning);
  }
  return staged;
}

bool same_plans(const std::vector<Point>& left, const std::vector<Point>& right) {
  return std::ranges::equal(left, right, [](const Point& one, const Point& other) {
    return one.id == other.id &&
           as_requested(one.plan.numerics) == as_requested(other.plan.numerics);
  });
}

}  // namespace

RunPlan plan_rerun(const std::filesystem::path& archive, const RerunRequest& request,
                   SeriesCheck check) {
  RunPlan plan{.contents = read_archive(archive, check), .target = Target::rerun};
  Contents& contents = plan.contents;
  require_mendable(contents, archive);
  plan.master_writes = contents.master_writes;
  std::vector<Point> staged = stage_points(request, plan);
  plan.writes = !staged.empty() || !contents.rerun.empty();
  if (contents.rerun.empty()) {
    contents.rerun = std::move(staged);
  } else if (!same_plans(contents.rerun, staged)) {
    merge_rerun(contents);
    contents.rerun = stage_points(request, plan);
    plan.notes.emplace_back("this ends another, interrupted rerun, keeping the points it finished");
  }
  require_size_within_limit(contents);
  return plan;
}

void merge_rerun(Contents& contents) {
  std::set<std::int64_t> changed_scans;
  for (std::int64_t row = 0; row < std::ssize(contents.rerun); ++row) {
    if (Point& point = contents.rerun[row]; point.finished()) {
      changed_scans.insert(point.plan.scan);
      point.series_elsewhere = {Target::rerun, row};
      contents.points.at(point.id) = point;
    }
  }
  contents.rerun.clear();
  const auto ids = points_by_scan(contents);
  WorkPhase phase("scans fitted", std::ssize(changed_scans));
  for (const std::int64_t scan : changed_scans) {
    phase.advance();
    if (contents.scans[scan].analysis) {
      fit_scan(contents, ids[scan]);
    }
  }
}

}  // namespace kinksweep
