#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "archive/point.hpp"
#include "job/job.hpp"
#include "resonance/analysis.hpp"

namespace kinksweep {

struct ScanRecord {
  Scan scan;
  Refinement refinement;
  FitOptions fit_options;
  /// Present only while it was computed from the scan's points as they are now.
  std::optional<ScanAnalysis> analysis;
  /// What the refinement left open when the analysis was made.
  std::string unresolved;
};

/// One command that wrote to the archive.
struct Run {
  std::string command;
  std::string started;
  std::string job_text;
  /// One a line.
  std::string overrides;
  std::string program_version;
  std::string program_commit;
  std::string slurm_job_id;
  int ranks = 1;
  int threads = 1;
  std::int64_t points = 0;
  std::int64_t failed = 0;
  double wall_seconds = 0;
  double core_seconds = 0;
  double master_seconds = 0;
  /// "open", "finished", "stopped" or "error".
  std::string ending = "open";
  /// Those that the ranks computed with, such as "avx2 avx512".
  std::string instruction_sets;

  /// The share of the threads' time that went into finished collisions.
  [[nodiscard]] double efficiency() const {
    return wall_seconds > 0 ? core_seconds / (wall_seconds * threads) : 0;
  }
};

void each_field(Either<Run> auto& run, auto&& visit) {
  visit("command", run.command);
  visit("started", run.started);
  visit("job_text", run.job_text);
  visit("overrides", run.overrides);
  visit("program_version", run.program_version);
  visit("program_commit", run.program_commit);
  visit("slurm_job_id", run.slurm_job_id);
  visit("ranks", run.ranks);
  visit("threads", run.threads);
  visit("points", run.points);
  visit("failed", run.failed);
  visit("wall_seconds", run.wall_seconds);
  visit("core_seconds", run.core_seconds);
  visit("master_seconds", run.master_seconds);
  visit("ending", Padded{run.ending, 8});
  visit("instruction_sets", run.instruction_sets);
}

/// All that an archive holds but the series. Scans and points stand at the index of their id.
struct Contents {
  std::string title;
  /// What the job gives each new point.
  Numerics numerics;
  /// As the last job had it, so that a rerun is as safe on NFS.
  bool master_writes = false;
  std::vector<ScanRecord> scans;
  std::vector<Point> points;
  /// The points of an open rerun, which replace those of the same id when it ends.
  std::vector<Point> rerun;
  std::vector<Run> runs;
  /// Damaged parts other than points, by their path. The next run writes them anew.
  std::vector<std::string> damaged_parts;
  /// Points damaged in both copies, of which not even the plan is known. Their scan is −1.
  std::vector<std::int64_t> lost_points;
  /// The next build must leave the present file behind, with whoever may still write to it.
  bool needs_new_file = false;
  /// What writing the archive has changed that the user should be told of.
  std::vector<std::string> notes;

  std::vector<Point>& points_of(Target target) { return target == Target::sweep ? points : rerun; }
  [[nodiscard]] const std::vector<Point>& points_of(Target target) const {
    return target == Target::sweep ? points : rerun;
  }
};

/// The ids of each scan's points, ascending, with those of its lattice check.
std::vector<std::vector<std::int64_t>> points_by_scan(const Contents& contents);

/// The names of all scans' parameters: the default model's always, then the others in order.
std::vector<std::string> parameter_columns(const Contents& contents);

/// Whether a run would write the archive anew to mend it.
bool has_damage(const Contents& contents);

}  // namespace kinksweep
