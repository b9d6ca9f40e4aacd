#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "archive/lock.hpp"
#include "farm/planning.hpp"
#include "farm/scheduler.hpp"
#include "farm/world.hpp"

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

struct FarmOptions {
  /// For each rank; by default, its cores.
  std::optional<int> threads;
  int most_reserve = Scheduler::default_reserve;
  /// Seconds from the program's start.
  double walltime = infinity;
  std::function<void(const Progress&)> on_progress = [](const Progress&) {};
};

/// The record of a command that starts now, in this program and this SLURM job.
Run begin_run(std::string command, const std::vector<std::string>& overrides = {});

/// Carries out the agenda on the master: builds the archive, leads shifts until no point is left,
/// and stores the fits. Returns false if it stopped early. Either way it leaves agenda.contents as
/// the archive is, with `run` as the last of the runs.
bool conduct(World& world, const std::filesystem::path& archive, const WriterLock& lock,
             Agenda& agenda, Run run, const FarmOptions& options);

}  // namespace kinksweep
