#include <fmt/format.h>

#include "archive/reader.hpp"
#include "cli/command.hpp"
#include "cli/output/advice.hpp"
#include "cli/output/json_fields.hpp"
#include "cli/output/methods.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

Json run_as_json(const Run& run) {
  Json json = as_json(run);
  json.erase("job_text");
  if (run.slurm_job_id.empty()) {
    json["slurm_job_id"] = nullptr;
  }
  return json;
}

void print_status_json(const Contents& contents, const Tally& counts) {
  Json json = {{"total", counts.total},
               {"done", counts.done},
               {"failed", counts.failed},
               {"pending", counts.pending},
               {"undecided", counts.undecided},
               {"damaged", counts.damaged},
               {"scans", contents.scans.size()},
               {"finished", counts.finished},
               {"computed", counts.computed},
               {"rerun_open", !contents.rerun.empty()},
               {"rerun_pending", std::ssize(contents.rerun) - counts.rerun_finished},
               {"failures", counts.failures},
               {"runs", Json::array()},
               {"methods", methods_paragraph(contents)}};
  for (const Run& run : contents.runs) {
    json["runs"].push_back(run_as_json(run));
  }
  fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

void print_runs(const std::vector<Run>& runs) {
  constexpr std::string_view line = "{:<20}  {:>9} {:>7} {:>8} {:>8} {:>9}  {:<8}  {:.40}\n";
  fmt::print("\n");
  fmt::print(line, "Started", "SLURM job", "Threads", "Points", "Time", "Core time", "Ending",
             "Command");
  for (const Run& run : runs) {
    // Only the last run can still be under way.
    const bool killed = run.ending == "open" && &run != &runs.back();
    fmt::print(line, run.started, run.slurm_job_id.empty() ? "-" : run.slurm_job_id, run.threads,
               run.points, readable_seconds(run.wall_seconds), readable_seconds(run.core_seconds),
               killed ? "killed" : run.ending, run.command);
  }
}

void print_totals(const std::vector<Run>& runs, const Tally& counts) {
  double core_seconds = 0;
  double thread_seconds = 0;
  for (const Run& run : runs) {
    core_seconds += run.core_seconds;
    thread_seconds += run.wall_seconds * run.threads;
  }
  fmt::print("In all: {} done, {} failed; core time {}, efficiency {:.0f} %\n",
             counted(counts.done, "point"), counts.failed, readable_seconds(core_seconds),
             thread_seconds > 0 ? 100 * core_seconds / thread_seconds : 0);
}

ExitCode show_status(const po::variables_map& arguments) {
  const std::filesystem::path archive = arguments["archive"].as<std::string>();
  const Contents contents = read_archive(archive, SeriesCheck::none);
  const Tally counts = tally(contents);
  if (arguments.contains("json")) {
    print_status_json(contents, counts);
    return ExitCode::done;
  }
  if (!contents.title.empty()) {
    fmt::print("{}\n", contents.title);
  }
  print_counts(archive, contents, counts);
  if (has_damage(contents)) {
    fmt::print("Part of it is damaged; {} says which, and saves the rest.\n",
               repair_command(archive));
  } else if (!counts.finished) {
    fmt::print("Not finished: unless a run is under way, give its command again to go on.\n");
  }
  print_advice(archive, contents, counts);
  if (const std::string methods = methods_paragraph(contents); !methods.empty()) {
    fmt::print("\nMethods: {}\n", methods);
  }
  print_runs(contents.runs);
  print_totals(contents.runs, counts);
  return ExitCode::done;
}

const Registration status_registration({
    .name = "status",
    .summary = "Show how far an archive has come, what failed, and which jobs worked on it",
    .usage = "ARCHIVE [--json]",
    .example = "kinksweep status quickstart.h5",
    .positionals = {"archive"},
    .add_options =
        [](po::options_description& options) { options.add_options()("json", "print JSON"); },
    .run = show_status,
    .holds_points = true,
});

}  // namespace
}  // namespace kinksweep
