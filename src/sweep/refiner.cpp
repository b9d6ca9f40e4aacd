#include "sweep/refiner.hpp"

#include <algorithm>

#include "support/phase.hpp"
#include "sweep/lattice_check.hpp"

namespace kinksweep {
namespace {

bool can_grow(const Refinement& settings) { return settings.enabled || settings.lattice_error; }

bool is_refining(const ScanRecord& record) {
  return can_grow(record.refinement) && !record.analysis;
}

std::int64_t budget_left(const Contents& contents, const ScanRecord& record,
                         const std::vector<std::int64_t>& ids) {
  if (!is_refining(record)) {
    return 0;
  }
  const Refinement& settings = record.refinement;
  const std::int64_t checks = std::ranges::count_if(
      ids, [&](std::int64_t id) { return contents.points[id].plan.lattice_check; });
  const std::int64_t own = std::ssize(ids) - checks;
  const std::int64_t most =
      std::max<std::int64_t>(own, settings.enabled ? settings.most_points() : 0);
  return most - own + (settings.lattice_error ? std::max(most - checks, 0L) : 0);
}

PointPlan plan_of(const Contents& contents, std::int64_t scan, const Request& request,
                  bool lattice_check) {
  PointPlan plan{.scan = scan,
                 .v0 = request.axis_value,
                 .numerics = lattice_check ? coarser_numerics(contents, contents.scans[scan].scan)
                                           : contents.numerics,
                 .lattice_check = lattice_check};
  if (request.purpose == Purpose::edge || request.purpose == Purpose::whole_run) {
    plan.numerics.stop_early = request.purpose == Purpose::edge;
  }
  return plan;
}

}  // namespace

Refiner::Refiner(Contents& contents, std::int64_t capacity)
    : contents_(contents),
      capacity_(capacity),
      ids_(points_by_scan(contents)),
      pending_(contents.scans.size(), 0) {
  contents.points.reserve(capacity);
  for (const Point& point : contents.points) {
    const std::int64_t scan = point.plan.scan;
    pending_[scan] += !point.finished();
    if (point.id == ids_[scan].back() && is_refining(contents.scans[scan])) {
      line_.push_back(scan);
    }
  }
}

void Refiner::advance() {
  std::vector<Point>& points = contents_.points;
  while (!out_of_room_ && !line_.empty() && pending_[line_.front()] == 0) {
    const std::int64_t scan = line_.front();
    const NextRound round = next_round(contents_, ids_[scan]);
    const std::vector<Request>& requests = round.requests;
    if (std::ssize(points) + std::ssize(requests) > capacity_) {
      out_of_room_ = true;
      return;
    }
    for (const Request& request : requests) {
      const PointPlan plan = plan_of(contents_, scan, request, round.lattice_check);
      ids_[scan].push_back(std::ssize(points));
      points.push_back({std::ssize(points), plan});
    }
    pending_[scan] = std::ssize(requests);
    line_.pop_front();
    if (!requests.empty()) {
      line_.push_back(scan);
    }
  }
}

NextRound next_round(const Contents& contents, const std::vector<std::int64_t>& ids) {
  const Refinement& settings = contents.scans[contents.points[ids.at(0)].plan.scan].refinement;
  if (!can_grow(settings)) {
    return {};
  }
  const ScanSetup setup = setup_of(contents, ids);
  RefinementStep step = refine(setup, scan_points(contents, ids), settings);
  if (!step.requests.empty() || !settings.lattice_error) {
    return {std::move(step.requests), false, std::move(step.unresolved)};
  }
  return {check_requests(setup, lattice_check_of(contents, ids), settings), true,
          std::move(step.unresolved)};
}

bool all_finished(const Contents& contents, const std::vector<std::int64_t>& ids) {
  return std::ranges::all_of(ids, [&](std::int64_t id) { return contents.points[id].finished(); });
}

std::int64_t room_to_refine(const Contents& contents) {
  // Growing fourfold reaches the default budget in two copies of the archive.
  constexpr std::int64_t least_room = 128;
  const auto ids = points_by_scan(contents);
  std::int64_t room = 0;
  WorkPhase phase("scans prepared", std::ssize(ids));
  for (std::size_t scan = 0; scan < ids.size(); ++scan, phase.advance()) {
    const ScanRecord& record = contents.scans[scan];
    const std::int64_t ample = std::min(budget_left(contents, record, ids[scan]),
                                        std::max(3 * std::ssize(ids[scan]), least_room));
    if (!is_refining(record) || !all_finished(contents, ids[scan])) {
      room += ample;
    } else if (const auto round = std::ssize(next_round(contents, ids[scan]).requests); round > 0) {
      room += std::max(ample, round);
    }
  }
  return room;
}

std::int64_t refinement_budget(const Contents& contents) {
  const auto ids = points_by_scan(contents);
  std::int64_t budget = 0;
  for (std::size_t scan = 0; scan < ids.size(); ++scan) {
    budget += budget_left(contents, contents.scans[scan], ids[scan]);
  }
  return budget;
}

}  // namespace kinksweep
