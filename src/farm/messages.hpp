#pragma once

#include <string>

#include "sweep/task.hpp"

namespace kinksweep {

/// What a message says. A pass goes like this:
///
///     master: prepare      open  tasks …         halt         close        … and at last, quit
///     worker:      answer            reports …        halted       answer
///
/// During a pass a worker may also send `stop` or `failure`.
enum class Tag { prepare, answer, open, tasks, reports, stop, failure, halt, halted, close, quit };

/// The body of `prepare`. An `answer` is a text, empty if all is well, and a `failure` is one too.
struct WorkerSetup {
  std::string archive;
  /// By this a worker knows that it sees the master's folder.
  std::string lock_holder;
  Target target = Target::sweep;
  bool master_writes = false;
  int threads = 1;
};

void each_field(Either<WorkerSetup> auto& setup, auto&& visit) {
  visit("archive", setup.archive);
  visit("lock_holder", setup.lock_holder);
  visit("target", setup.target);
  visit("master_writes", setup.master_writes);
  visit("threads", setup.threads);
}

}  // namespace kinksweep
