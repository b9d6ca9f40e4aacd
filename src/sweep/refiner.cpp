#include "sweep/refiner.hpp"

#include <algorithm>

#include "model/model_cache.hpp"

namespace kinksweep {
namespace {

bool is_refining(const ScanRecord& record) { return record.refinement.enabled && !record.analysis; }

std::int64_t budget_left(const ScanRecord& record, const std::vector<std::int64_t>& ids) {
  return is_refining(record) ? std::max(record.refinement.most_points() - std::ssize(ids), 0L) : 0;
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
    const std::vector<Request> requests = next_round(contents_, ids_[scan]).requests;
    if (std::ssize(points) + std::ssize(requests) > capacity_) {
      out_of_room_ = true;
      return;
    }
    for (const Request& request : requests) {
      PointPlan plan{scan, request.v0, contents_.numerics};
      plan.numerics.stop_early |= request.stop_early;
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

RefinementStep next_round(const Contents& contents, const std::vector<std::int64_t>& ids) {
  const ScanRecord& record = contents.scans[contents.points[ids.at(0)].plan.scan];
  if (!record.refinement.enabled) {
    return {};
  }
  return refine(*cached_model(record.scan.model), scan_points(contents, ids), record.refinement);
}

bool all_finished(const Contents& contents, const std::vector<std::int64_t>& ids) {
  return std::ranges::all_of(ids, [&](std::int64_t id) { return contents.points[id].finished(); });
}

std::int64_t room_to_refine(const Contents& contents) {
  // Growing fourfold reaches the default budget in two copies of the archive.
  constexpr std::int64_t least_room = 128;
  const auto ids = points_by_scan(contents);
  std::int64_t room = 0;
  for (std::size_t scan = 0; scan < ids.size(); ++scan) {
    const ScanRecord& record = contents.scans[scan];
    const std::int64_t ample =
        std::min(budget_left(record, ids[scan]), std::max(3 * std::ssize(ids[scan]), least_room));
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
    budget += budget_left(contents.scans[scan], ids[scan]);
  }
  return budget;
}

}  // namespace kinksweep
