#pragma once

#include <string>

#include "sweep/task.hpp"

namespace kinksweep {

/// What a message says. A pass goes like this:
///
///     master: prepare      open start tasks …         halt        roll_call      close
///     worker:      answer                   reports …      halted          answer     answer
///
/// `open` and `close` say where the archive is by then, and are left out if the master alone
/// writes. A last roll call and `quit` end the run.
enum class Tag {
  prepare,
  answer,
  open,
  start,
  tasks,
  reports,
  halt,
  halted,
  roll_call,
  close,
  quit,
  /// From a worker before its answer to `prepare`: it reaches the archive through NFS.
  on_nfs,
  /// From a worker before its answer to `close`: a series is not as it wrote it.
  mismatch,
  /// Either way: the run has to stop.
  stop,
  /// From a worker during a pass: it has had an error.
  failure,
  /// Either way during a pass: the sender is alive.
  heartbeat,
  /// In place of `close`, once a rank or the archive is lost.
  abandon,
  /// The start of a long message, whose last piece has the real tag.
  piece,
};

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
