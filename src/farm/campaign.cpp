#include "farm/campaign.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "archive/builder.hpp"
#include "farm/fitting.hpp"
#include "farm/refiner.hpp"
#include "farm/shift.hpp"
#include "farm/stop.hpp"
#include "support/units.hpp"
#include "support/version.hpp"

namespace kinksweep {
namespace {

struct BuildAbandoned : std::exception {};

std::vector<Point>& points_of(Agenda& agenda) {
  return agenda.target == Target::sweep ? agenda.contents.points : agenda.contents.rerun;
}

std::int64_t pending_points(Agenda& agenda) {
  return std::ranges::count(points_of(agenda), false, &Point::finished);
}

// A stop does not wait for a large archive to be copied. Returns false if it came first.
bool build_for_shift(const std::filesystem::path& archive, Contents& contents,
                     std::int64_t spare_rows, const std::function<bool()>& must_stop) {
  const double patience_ends = elapsed_seconds() + 1;
  try {
    build_archive(archive, contents, spare_rows, [&] {
      if (must_stop() && elapsed_seconds() > patience_ends) {
        throw BuildAbandoned();
      }
    });
  } catch (const BuildAbandoned&) {
    return false;
  }
  return true;
}

// Fits rest on what the disk holds, not on what the ranks meant to write.
void read_back(const std::filesystem::path& archive, Agenda& agenda) {
  agenda.contents = {};
  agenda.contents = read_archive(archive, SeriesCheck::all);
  if (const std::int64_t lost = pending_points(agenda); lost > 0) {
    throw std::runtime_error(
        fmt::format("{} did not reach {} intact; run the command again, and on NFS add --set "
                    "run.master_writes=true",
                    counted(lost, "point"), archive.string()));
  }
}

void finish(const std::filesystem::path& archive, Contents& contents) {
  merge_rerun(contents);
  fit_finished_scans(contents);
  Run& run = contents.runs.back();
  run.ending = "finished";
  run.wall_seconds = elapsed_seconds();
  build_archive(archive, contents);
}

}  // namespace

Run begin_run(std::string command, const std::vector<std::string>& overrides) {
  const char* slurm_job = std::getenv("SLURM_JOB_ID");
  return {.command = std::move(command),
          .started = fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr))),
          .overrides = fmt::format("{}", fmt::join(overrides, "\n")),
          .program_version = std::string(program_version()),
          .program_commit = std::string(program_commit()),
          .slurm_job_id = slurm_job == nullptr ? "" : slurm_job};
}

bool conduct(World& world, const std::filesystem::path& archive, const WriterLock& lock,
             Agenda& agenda, Run run, const FarmOptions& options) {
  Contents& contents = agenda.contents;
  std::int64_t room = 0;
  ShiftOrders orders{
      .briefing = {archive.string(), lock.holder(), agenda.target, agenda.master_writes},
      .threads = options.threads ? std::vector(world.size(), *options.threads) : world.cores(),
      .most_reserve = options.most_reserve,
      .must_stop = [&] { return stop_signalled() || elapsed_seconds() >= options.walltime; },
      .on_progress =
          [&](std::int64_t unfinished) {
            const std::int64_t total = std::ssize(points_of(agenda));
            const Run& current = contents.runs.back();
            options.on_progress(
                {total - unfinished, total, current.points, current.failed, room > 0});
          }};
  run.ranks = world.size();
  run.threads = std::reduce(orders.threads.begin(), orders.threads.end());
  contents.runs.push_back(std::move(run));

  while (true) {
    room = agenda.target == Target::sweep ? room_to_refine(contents) : 0;
    if (room == 0 && pending_points(agenda) == 0) {
      break;
    }
    orders.capacity = std::ssize(points_of(agenda)) + room;
    if (!build_for_shift(archive, contents, room, orders.must_stop) ||
        !lead_shift(world, contents, orders)) {
      return false;
    }
  }
  if (orders.capacity > 0) {
    read_back(archive, agenda);
  }
  finish(archive, contents);
  return true;
}

}  // namespace kinksweep
