#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "archive/storage/owned_archive.hpp"
#include "sweep/refiner.hpp"
#include "sweep/task.hpp"

namespace kinksweep {

/// A run is one or more passes, each on one build of the archive.
struct PassPlan {
  OwnedArchive& archive;
  Target target = Target::sweep;
  bool master_writes = false;
  /// The rows that the target's table has.
  std::int64_t capacity = 0;
  std::function<bool()> must_stop;
  /// To be called often, with the number of points that wait or run.
  std::function<void(std::int64_t)> on_progress;
};

/// How a pass ended.
struct PassEnd {
  /// It was told to stop before its points were done.
  bool stopped = false;
  /// Some results found no room in the tables, so only the contents hold them.
  bool out_of_room = false;
  /// A rank did not find its series as it wrote them, or was lost before it could look.
  bool series_in_doubt = false;
  /// A lost rank still has the file open, and may yet write to it.
  bool left_open = false;
};

/// Says which points a pass has to compute, and takes their results into the contents and, in
/// batches, into the archive's tables. Whoever computes them drives it.
class Pass {
 public:
  /// The archive must have been built from `contents`.
  Pass(const PassPlan& plan, Contents& contents, LiveArchive& archive);

  /// The pending rows not returned before. Each result may let the refinement add some.
  std::vector<std::int64_t> new_rows();
  [[nodiscard]] Task task(std::int64_t row) const;

  /// Once for each row. The report's series must be in the archive already.
  void record(Report report);

  /// Commits ten times a second, or less often where that would take much of the master's time.
  void commit_if_due();
  /// Writes the new points, the new results and the run's counts.
  void commit();
  /// Once true, no more results can be committed, and the pass should end.
  [[nodiscard]] bool is_out_of_room() const { return out_of_room_; }

 private:
  Contents& contents_;
  LiveArchive& archive_;
  std::vector<Point>& points_;
  Run& run_;
  std::optional<Refiner> refiner_;
  std::int64_t stored_points_;
  std::int64_t offered_points_ = 0;
  /// The processor time that this thread spent outside passes.
  double seconds_elsewhere_;
  std::vector<std::int64_t> new_results_;
  double next_commit_ = 0;
  bool out_of_room_ = false;
};

}  // namespace kinksweep
