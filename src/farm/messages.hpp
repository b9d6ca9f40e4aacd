#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "archive/schema.hpp"
#include "archive/series.hpp"

namespace kinksweep {

/// What a message says. A run is one or more shifts, each on one build of the archive:
///
///     master: prepare      open  tasks …         halt         close        … and at last, quit
///     worker:      answer            reports …        halted       answer
///
/// During a shift a worker may also send `stop` or `failure`.
enum class Tag { prepare, answer, open, tasks, reports, stop, failure, halt, halted, close, quit };

/// The body of `prepare`. An `answer` is a text, empty if all is well, and a `failure` is one too.
struct Briefing {
  std::string archive;
  /// By this a worker knows that it sees the master's folder.
  std::string lock_holder;
  Target target = Target::sweep;
  bool master_writes = false;
  int threads = 1;
};

struct Task {
  std::int64_t row = 0;
  ModelSpec model;
  Collision collision;
};

struct Report {
  std::int64_t row = 0;
  Result result;
  double core_seconds = 0;
  /// Empty once it is in the archive.
  std::vector<float> series;
};

void each_field(Either<Briefing> auto& briefing, auto&& visit) {
  visit("archive", briefing.archive);
  visit("lock_holder", briefing.lock_holder);
  visit("target", briefing.target);
  visit("master_writes", briefing.master_writes);
  visit("threads", briefing.threads);
}

void each_field(Either<Task> auto& task, auto&& visit) {
  visit("row", task.row);
  visit("model", task.model.name);
  visit("parameters", task.model.parameters);
  visit("potential", task.model.potential);
  visit("low_vacuum", task.model.low_vacuum);
  visit("high_vacuum", task.model.high_vacuum);
  visit("collision", task.collision);
}

void each_field(Either<Report> auto& report, auto&& visit) {
  visit("row", report.row);
  each_field(report.result, visit);
  visit("core_seconds", report.core_seconds);
  visit("series", report.series);
}

}  // namespace kinksweep
