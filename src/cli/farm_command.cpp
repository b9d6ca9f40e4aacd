#include "cli/farm_command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "archive/tally.hpp"
#include "cli/agreement.hpp"
#include "cli/errors.hpp"
#include "cli/output/advice.hpp"
#include "cli/output/fit_table.hpp"
#include "cli/output/progress_meter.hpp"
#include "farm/master.hpp"
#include "farm/stop.hpp"
#include "farm/worker.hpp"
#include "job/syntax/duration.hpp"
#include "job/syntax/number.hpp"
#include "support/error.hpp"
#include "support/launcher.hpp"
#include "support/units.hpp"
#include "sweep/forecast.hpp"

namespace kinksweep {
namespace {

FarmOptions read_farm_options(const po::variables_map& arguments) {
  constexpr int most_threads = 4096;
  FarmOptions options;
  if (arguments.contains("threads")) {
    options.threads = static_cast<int>(
        parse_count(arguments["threads"].as<std::string>(), "--threads", 1, most_threads));
  }
  if (arguments.contains("reserve")) {
    options.most_reserve = static_cast<int>(parse_count(
        arguments["reserve"].as<std::string>(), "--reserve", 0, Scheduler::default_reserve));
  }
  return options;
}

Timeouts read_timeouts(const po::variables_map& arguments) {
  const auto seconds_of = [&](const std::string& flag) -> std::optional<double> {
    if (!arguments.contains(flag)) {
      return std::nullopt;
    }
    return parse_duration(arguments[flag].as<std::string>(), "--" + flag);
  };
  return {seconds_of("walltime").value_or(infinity), seconds_of("rank-timeout")};
}

// Ranks that cannot reach their launcher each run alone, and some MPIs do not say so.
void refuse_unconnected_ranks(const World& world) {
  if (const std::optional<Launch> launch = find_launch(); launch && launch->size > world.size()) {
    throw std::runtime_error(fmt::format(
        "the launcher started {} ranks, but MPI did not connect them; use the mpirun of the MPI "
        "that kinksweep was built with, or give srun another choice from srun --mpi=list, such as "
        "--mpi=pmix",
        launch->size.value_or(0)));
  }
}

void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) {
    fmt::print(stderr, "kinksweep: {}\n", note);
  }
}

void print_dry_run(const SweepCommand& sweep) {
  const RunPlan plan = sweep.make_plan(resolve_archive(sweep.archive), SeriesCheck::none);
  print_notes(plan.notes);
  const Contents& contents = plan.contents;
  print_pending_scans(contents);
  const Forecast work = forecast(contents);
  const auto print_line = [&](const char* name, const std::string& least, const std::string& most) {
    fmt::print("{:<11}{}{}\n", name, least,
               work.most_points > work.points ? ", and with refinement at most " + most : "");
  };
  print_line("To run", counted(work.points, "point"), std::to_string(work.most_points));
  print_line("Core time", "about " + readable_seconds(work.core_seconds),
             readable_seconds(work.most_core_seconds));
  if (const std::optional<double> share = work.precise_share) {
    fmt::print("{:<11}with preset = \"precise\" and no dx or dt, {}, and is far more exact\n", "",
               *share < 1 ? fmt::format("it saves about {:.0f} % of that", 100 * (1 - *share))
                          : fmt::format("it takes about {:.2g} times that", *share));
  }
  print_line("Archive", sweep.archive.string() + ", about " + readable_bytes(work.bytes),
             readable_bytes(work.most_bytes));
}

void print_closing_summary(const Run& run, bool finished) {
  fmt::print("{}: {} computed, {} failed, in {} on {} ({}); core time {}, efficiency {:.0f} %\n",
             finished ? "Finished" : "Stopped early", counted(run.points, "point"), run.failed,
             readable_seconds(run.wall_seconds), counted(run.threads, "thread"),
             counted(run.ranks, "rank"), readable_seconds(run.core_seconds),
             100 * run.efficiency());
}

// mpirun binds a rank to one core unless told otherwise, and its threads then take turns.
void warn_of_crowded_ranks(const World& world, const FarmOptions& options) {
  const int fewest_cores = std::ranges::min(world.machines(), {}, &Machine::cores).cores;
  if (launcher_rank() && options.threads.value_or(0) > fewest_cores) {
    fmt::print(stderr,
               "kinksweep: warning: --threads {} on a rank with {}; give the ranks more cores, as "
               "with mpirun --bind-to none or srun --cpus-per-task\n",
               *options.threads, counted(fewest_cores, "core"));
  }
}

// The portable stencils round otherwise than the rest, and any rank may get any point.
void warn_of_mixed_rounding(const World& world) {
  const std::vector<Machine>& machines = world.machines();
  const auto portable =
      std::ranges::find(machines, InstructionSet::portable, &Machine::instruction_set);
  const auto other = std::ranges::find_if(machines, [](const Machine& machine) {
    return machine.instruction_set.value_or(InstructionSet::portable) != InstructionSet::portable;
  });
  if (portable != machines.end() && other != machines.end()) {
    print_warning(fmt::format(
        "{} computes with portable, and {} with {}, which rounds otherwise; for results that do "
        "not depend on the rank, set KINKSWEEP_ISA=portable for all",
        world.name(portable - machines.begin()), world.name(other - machines.begin()),
        name_of(*other->instruction_set)));
  }
}

ExitCode run_as_master(Workers& workers, const SweepCommand& sweep, FarmOptions options) {
  const std::filesystem::path path = resolve_archive(sweep.archive);
  OwnedArchive archive(path, print_warning);
  RunPlan plan = sweep.make_plan(path, SeriesCheck::if_in_doubt);
  print_notes(plan.notes);
  bool finished = true;
  if (plan.writes) {
    warn_of_crowded_ranks(workers.world(), options);
    warn_of_mixed_rounding(workers.world());
    ProgressMeter meter;
    options.on_progress = [&](const Progress& progress) { meter.show(progress); };
    finished = run_on_farm(workers, archive, plan, sweep.run, options);
  }

  if (!archive.exists()) {
    throw Interrupted();
  }
  const Contents& contents = plan.contents;
  print_notes(contents.notes);
  const Tally counts = tally(contents);
  const std::filesystem::path name = archive.path() == path ? sweep.archive : archive.path();
  if (finished) {
    print_fits(contents);
  }
  print_counts(name, contents, counts);
  if (finished) {
    print_advice(name, contents, counts);
  }
  if (!finished) {
    fmt::print("Run the same command again{} to go on.\n",
               archive.path() == path ? "" : ", with the archive's new name,");
  } else if (!counts.finished) {
    fmt::print("The sweep itself is not finished; run its job again to go on.\n");
  }
  if (plan.writes) {
    print_closing_summary(contents.runs.back(), finished);
  } else {
    fmt::print("Nothing to compute.\n");
  }
  if (!finished) {
    return ExitCode::stopped_early;
  }
  return counts.failed > 0 ? ExitCode::failed_points : ExitCode::done;
}

}  // namespace

void add_farm_options(po::options_description& options) {
  auto add = options.add_options();
  add("set", po::value<std::vector<std::string>>()->value_name("KEY=VALUE"),
      "override a key of the job, such as lattice.dx=0.005");
  add("threads", po::value<std::string>()->value_name("N"),
      "solver threads on each rank (default: its cores)");
  add("walltime", po::value<std::string>()->value_name("TIME"),
      "stop cleanly after this long, such as 90s, 2h or 1:30:00");
  add("rank-timeout", po::value<std::string>()->value_name("TIME"),
      "hand a silent rank's points to the others after this long (default: 20s)");
  add("reserve", po::value<std::string>()->value_name("N"),
      "the most points that a thread holds in reserve (default: enough to keep it busy)");
  add("dry-run", "show the points, the core time and the archive's size, and write nothing");
}

std::vector<std::string> read_overrides(const po::variables_map& arguments) {
  return arguments.contains("set") ? arguments["set"].as<std::vector<std::string>>()
                                   : std::vector<std::string>();
}

ExitCode run_farm(const po::variables_map& arguments,
                  SweepCommand (*read_command)(const po::variables_map&)) {
  const bool is_first = launcher_rank().value_or(0) == 0;
  Timeouts timeouts;
  try {
    timeouts = read_timeouts(arguments);
  } catch (const InputError&) {
    let_lower_ranks_speak();
    throw;
  }
  if (arguments.contains("dry-run")) {
    if (is_first) {
      read_farm_options(arguments);
      print_dry_run(read_command(arguments));
    }
    return ExitCode::done;
  }
  catch_stop_signals();
  World world(timeouts);
  const std::vector<std::string> descriptions = world.gather(describe_work(arguments));
  if (world.rank() > 0) {
    serve_master(world);
    return ExitCode::done;
  }
  Workers workers(world, print_warning);
  // The launcher may have to end the ranks by force, so everything must be said before.
  const ExitCode code = reporting_errors([&] {
    if (world.size() == 1 && !is_first) {
      return ExitCode::done;
    }
    refuse_unconnected_ranks(world);
    require_agreement(world, descriptions);
    const FarmOptions options = read_farm_options(arguments);
    return holding_points([&] { return run_as_master(workers, read_command(arguments), options); });
  });
  workers.dismiss(static_cast<int>(code));
  return code;
}

}  // namespace kinksweep
