#pragma once

#include <cstdint>
#include <vector>

#include "archive/live_archive.hpp"
#include "farm/messages.hpp"

namespace kinksweep {

/// Takes results into the master's points, and writes them to the archive's tables in batches.
class Recorder {
 public:
  Recorder(LiveArchive& archive, std::vector<Point>& points, Run& run);

  /// The report's series must be in the archive already.
  void record(Report report);

  /// Commits ten times a second, or less often where that would take much of the master's time.
  void commit_if_due();
  /// Writes the new points, the new results and the run's counts.
  void commit();

 private:
  LiveArchive& archive_;
  std::vector<Point>& points_;
  Run& run_;
  std::int64_t stored_points_;
  /// The processor time that this thread spent outside shifts.
  double seconds_elsewhere_;
  std::vector<std::int64_t> new_results_;
  double next_commit_ = 0;
};

}  // namespace kinksweep
