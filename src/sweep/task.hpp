#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "archive/live_archive.hpp"
#include "collision/collision.hpp"
#include "model/catalog.hpp"

namespace kinksweep {

/// One collision on its way to a solver thread.
struct Task {
  std::int64_t row = 0;
  ModelSpec model;
  Collision collision;
};

/// Its result on the way back.
struct Report {
  std::int64_t row = 0;
  Result result;
  double core_seconds = 0;
};

void each_field(Either<Task> auto& task, auto&& visit) {
  visit("row", task.row);
  visit("model", task.model);
  visit("initial", task.collision.initial);
  visit("v0", task.collision.v0);
  visit("numerics", task.collision.numerics);
  visit("t_min", task.collision.t_min);
}

void each_field(Either<Report> auto& report, auto&& visit) {
  visit("row", report.row);
  visit("status", report.result.status);
  each_field(report.result.measured, visit);
  each_table(report.result.measured, visit);
  visit("lattice", report.result.measured.lattice);
  visit("center", report.result.measured.center);
  visit("samples", report.result.samples);
  visit("series_checksum", report.result.series_checksum);
  visit("core_seconds", report.core_seconds);
}

/// Runs the collision on the calling thread. Returns nothing if it was cancelled.
std::optional<Report> run_task(const Task& task, const SolverOptions& options);

/// Moves the reports' series into the archive.
void store_series(LiveArchive& archive, std::vector<Report>& reports);

}  // namespace kinksweep
