#include "farm/recorder.hpp"

#include <algorithm>
#include <utility>

#include "farm/stop.hpp"

namespace kinksweep {

Recorder::Recorder(LiveArchive& archive, std::vector<Point>& points, Run& run)
    : archive_(archive),
      points_(points),
      run_(run),
      stored_points_(std::ssize(points)),
      seconds_elsewhere_(thread_seconds() - run.master_seconds) {}

void Recorder::record(Report report) {
  ++run_.points;
  run_.failed += report.result.status == Status::failed;
  run_.core_seconds += report.core_seconds;
  points_.at(report.row).result = std::move(report.result);
  new_results_.push_back(report.row);
}

void Recorder::commit_if_due() {
  const double start = elapsed_seconds();
  if (!new_results_.empty() && start >= next_commit_) {
    commit();
    const double end = elapsed_seconds();
    next_commit_ = end + std::clamp(25 * (end - start), 0.1, 3.0);
  }
}

void Recorder::commit() {
  if (stored_points_ < std::ssize(points_)) {
    archive_.append_points(points_, stored_points_);
    stored_points_ = std::ssize(points_);
  }
  archive_.write_points(points_, new_results_);
  new_results_.clear();
  run_.wall_seconds = elapsed_seconds();
  run_.master_seconds = thread_seconds() - seconds_elsewhere_;
  archive_.write_last_run(run_);
}

}  // namespace kinksweep
