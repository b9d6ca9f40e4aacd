#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "sweep/pass.hpp"
#include "sweep/planning.hpp"

namespace kinksweep {

struct Progress {
  /// Of the sweep's points, or of the rerun's. Refinement makes the total grow.
  std::int64_t finished;
  std::int64_t total;
  /// By this run.
  std::int64_t computed;
  std::int64_t failed;
  bool refining;
};

/// What run_sweep needs of its caller.
struct SweepHooks {
  /// Computes a pass. Afterwards the archive holds all finished points, also if this throws.
  std::function<PassEnd(const PassPlan&, Contents&)> run_pass;
  std::function<bool()> must_stop;
  std::function<void(const Progress&)> on_progress;
};

/// The record of a command that starts now, in this program and this SLURM job.
Run begin_run(std::string command, const std::vector<std::string>& overrides = {});

/// Carries out the plan: builds the archive, runs passes until no point is left, and stores the
/// fits. Returns false if it stopped early. Either way plan.contents then has the archive's
/// points, and `run` as the last of the runs.
bool run_sweep(OwnedArchive& archive, RunPlan& plan, Run run, const SweepHooks& hooks);

}  // namespace kinksweep
