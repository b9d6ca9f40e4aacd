#include "sweep/pass.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "support/clock.hpp"

namespace kinksweep {

Pass::Pass(const PassPlan& plan, Contents& contents, LiveArchive& archive)
    : contents_(contents),
      archive_(archive),
      points_(contents.points_of(plan.target)),
      run_(contents.runs.back()),
      stored_points_(std::ssize(points_)),
      seconds_elsewhere_(thread_seconds() - run_.master_seconds) {
  if (plan.target == Target::sweep) {
    refiner_.emplace(contents, plan.capacity);
  }
}

std::vector<std::int64_t> Pass::new_rows() {
  if (refiner_) {
    refiner_->advance();
  }
  std::vector<std::int64_t> rows;
  for (; offered_points_ < std::ssize(points_); ++offered_points_) {
    if (!points_[offered_points_].finished()) {
      rows.push_back(offered_points_);
    }
  }
  return rows;
}

Task Pass::task(std::int64_t row) const {
  const PointPlan& plan = points_.at(row).plan;
  const Scan& scan = contents_.scans[plan.scan].scan;
  return {row, scan.model, {scan.initial, plan.v0, plan.numerics, plan.t_min}};
}

void Pass::record(Report report) {
  assert(!points_.at(report.row).finished() && report.result.measured.center.empty());
  ++run_.points;
  run_.failed += report.result.status == Status::failed;
  run_.core_seconds += report.core_seconds;
  Point& point = points_.at(report.row);
  Lattice& lattice = point.plan.numerics.lattice;
  lattice = report.result.measured.lattice.value_or(lattice);
  point.result = std::move(report.result);
  new_results_.push_back(report.row);
  if (refiner_) {
    refiner_->note_finished(report.row);
  }
}

void Pass::commit_if_due() {
  constexpr double work_per_commit = 25;
  const double start = elapsed_seconds();
  if (!new_results_.empty() && start >= next_commit_) {
    commit();
    const double end = elapsed_seconds();
    next_commit_ = end + std::clamp(work_per_commit * (end - start), 0.1, 3.0);
  }
}

void Pass::commit() {
  if (stored_points_ < std::ssize(points_)) {
    archive_.append_points(points_, stored_points_);
    stored_points_ = std::ssize(points_);
  }
  out_of_room_ = out_of_room_ || !archive_.write_points(points_, new_results_);
  new_results_.clear();
  run_.wall_seconds = elapsed_seconds();
  run_.master_seconds = thread_seconds() - seconds_elsewhere_;
  archive_.write_last_run(run_);
}

}  // namespace kinksweep
