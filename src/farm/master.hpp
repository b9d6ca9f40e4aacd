#pragma once

#include <functional>
#include <optional>

#include "farm/scheduler.hpp"
#include "farm/workers.hpp"
#include "sweep/sweep_run.hpp"

namespace kinksweep {

struct FarmOptions {
  /// For each rank; by default, its cores.
  std::optional<int> threads;
  int most_reserve = Scheduler::default_reserve;
  std::function<void(const Progress&)> on_progress = [](const Progress&) {};
};

/// run_sweep on rank 0, with every rank computing. An error on any rank is thrown here.
bool run_on_farm(Workers& workers, OwnedArchive& archive, RunPlan& plan, Run run,
                 const FarmOptions& options);

}  // namespace kinksweep
