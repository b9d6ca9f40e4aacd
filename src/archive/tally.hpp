#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "archive/contents.hpp"

namespace kinksweep {

/// How far an archive has come.
struct Tally {
  std::int64_t total = 0;
  std::int64_t done = 0;
  std::int64_t failed = 0;
  /// Damaged points count here too.
  std::int64_t pending = 0;
  std::int64_t damaged = 0;
  /// Among those done: without an outcome, without either that or a final state, and with an object
  /// that neared the damping.
  std::int64_t undecided = 0;
  std::int64_t not_fully_decided = 0;
  std::int64_t frozen = 0;
  /// The finished points of the lattice check, which count nowhere above.
  std::int64_t lattice_checks = 0;
  /// Of the open rerun's points, those that are finished.
  std::int64_t rerun_finished = 0;
  /// Points finished by all runs and reruns so far. It only grows, so it measures progress.
  std::int64_t computed = 0;
  /// Nothing is pending, the refinement is over, the fits are stored and no rerun is open.
  bool finished = false;
  /// The ids of the failed points, by reason.
  std::map<std::string, std::vector<std::int64_t>> failures;
};

Tally tally(const Contents& contents);

}  // namespace kinksweep
