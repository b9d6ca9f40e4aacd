#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "archive/contents.hpp"

namespace kinksweep {

/// Adds the points of refinement and lattice check to a sweep, with ids that depend on no timing.
///
/// The refining scans wait in line, ordered by their highest id. Only the first may add a round,
/// once it has no pending point, and that sends it to the back; with nothing to add it leaves. The
/// line follows from the points alone, so a resumed run goes on with the same ids.
class Refiner {
 public:
  /// The points may grow to `capacity`.
  Refiner(Contents& contents, std::int64_t capacity);

  void note_finished(std::int64_t id) { --pending_[contents_.points[id].plan.scan]; }

  /// Appends every round that is due and fits.
  void advance();

 private:
  Contents& contents_;
  std::int64_t capacity_;
  bool out_of_room_ = false;
  std::vector<std::vector<std::int64_t>> ids_;
  std::vector<std::int64_t> pending_;
  std::deque<std::int64_t> line_;
};

struct NextRound {
  /// Empty once the scan is finished.
  std::vector<Request> requests;
  /// Whether they are for the lattice check, which follows the refinement.
  bool lattice_check = false;
  /// What the refinement has left open.
  std::string unresolved;
};

/// For a scan that has no pending point.
NextRound next_round(const Contents& contents, const std::vector<std::int64_t>& ids);

bool all_finished(const Contents& contents, const std::vector<std::int64_t>& ids);

/// Spare rows for the next round of every refining scan and a good many more; 0 if none can grow.
std::int64_t room_to_refine(const Contents& contents);

/// The most points that the refinement may still add.
std::int64_t refinement_budget(const Contents& contents);

}  // namespace kinksweep
