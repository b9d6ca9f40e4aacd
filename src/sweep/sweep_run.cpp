#include "sweep/sweep_run.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ctime>

#include "archive/builder.hpp"
#include "support/clock.hpp"
#include "support/phase.hpp"
#include "support/units.hpp"
#include "support/version.hpp"
#include "sweep/fitting.hpp"
#include "sweep/refiner.hpp"

namespace kinksweep {
namespace {

std::int64_t pending_points(RunPlan& plan) {
  return std::ranges::count(plan.contents.points_of(plan.target), false, &Point::finished);
}

// Makes the points pending whose series are not whole. The master alone writes them the next time.
void drop_damaged_series(Contents& contents, PassPlan& pass) {
  const auto finished_points = [&] {
    return std::ranges::count(contents.points_of(pass.target), true, &Point::finished);
  };
  const std::int64_t before = finished_points();
  std::vector<std::string> notes = std::exchange(contents, {}).notes;
  contents = read_archive(pass.archive.check(), SeriesCheck::all);
  contents.notes = std::move(notes);
  const std::int64_t damaged = before - finished_points();
  if (damaged == 0) {
    return;
  }
  build_archive(pass.archive, contents);
  const std::string fault = fmt::format("{} did not reach {} intact", counted(damaged, "point"),
                                        pass.archive.path().string());
  if (std::exchange(pass.master_writes, true)) {
    throw std::runtime_error(fault + "; check its file system, and run the command again");
  }
  contents.notes.push_back(fault +
                           " and went back to pending; if no rank has hung, the file system may "
                           "need --set run.master_writes=true");
}

std::string time_in_utc() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts));
  return text.data();
}

void finish(OwnedArchive& archive, Contents& contents) {
  merge_rerun(contents);
  fit_finished_scans(contents);
  Run& run = contents.runs.back();
  run.ending = "finished";
  run.wall_seconds = elapsed_seconds();
  build_archive(archive, contents);
}

// Returns false if it stopped early.
bool run_passes(OwnedArchive& archive, RunPlan& plan, const SweepHooks& hooks) {
  Contents& contents = plan.contents;
  std::int64_t room = 0;
  const auto show_progress = [&](std::int64_t unfinished) {
    const std::int64_t total = std::ssize(contents.points_of(plan.target));
    const Run& current = contents.runs.back();
    hooks.on_progress({total - unfinished, total, current.points, current.failed, room > 0});
  };
  PassPlan pass{archive, plan.target, plan.master_writes, 0, hooks.must_stop, show_progress};

  while (true) {
    room = plan.target == Target::sweep ? room_to_refine(contents) : 0;
    if (room == 0 && pending_points(plan) == 0) {
      return true;
    }
    pass.capacity = std::ssize(contents.points_of(plan.target)) + room;
    build_archive(archive, contents, room);
    const PassEnd end = hooks.run_pass(pass, contents);
    const Uninterrupted results_are_at_stake;
    // In a new file, the points are out of a lost rank's reach.
    contents.needs_new_file = end.left_open;
    if (end.out_of_room || (end.left_open && !end.stopped)) {
      build_archive(archive, contents);
    }
    if (end.series_in_doubt) {
      drop_damaged_series(contents, pass);
    }
    if (end.stopped) {
      return false;
    }
  }
}

}  // namespace

Run begin_run(std::string command, const std::vector<std::string>& overrides) {
  const char* slurm_job = std::getenv("SLURM_JOB_ID");
  return {.command = std::move(command),
          .started = time_in_utc(),
          .overrides = fmt::format("{}", fmt::join(overrides, "\n")),
          .program_version = std::string(program_version()),
          .program_commit = std::string(program_commit()),
          .slurm_job_id = slurm_job == nullptr ? "" : slurm_job};
}

bool run_sweep(OwnedArchive& archive, RunPlan& plan, Run run, const SweepHooks& hooks) {
  plan.contents.runs.push_back(std::move(run));
  try {
    if (!run_passes(archive, plan, hooks)) {
      return false;
    }
    finish(archive, plan.contents);
    return true;
  } catch (const Interrupted&) {
    return false;
  }
}

}  // namespace kinksweep
