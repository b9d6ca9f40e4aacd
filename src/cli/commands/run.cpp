#include <fmt/format.h>

#include "cli/farm_command.hpp"
#include "sweep/sweep_run.hpp"

namespace kinksweep {
namespace {

void add_run_options(po::options_description& options) {
  options.add_options()("output,o", po::value<std::string>()->value_name("ARCHIVE"),
                        "the archive (default: the job's name with .h5, in this folder)");
  add_farm_options(options);
}

SweepCommand read_run_command(const po::variables_map& arguments) {
  const std::filesystem::path file = arguments["job"].as<std::string>();
  Job job = load_job(file, read_overrides(arguments));
  for (const std::string& warning : job.warnings) {
    fmt::print(stderr, "kinksweep: warning: {}\n", warning);
  }
  if (arguments.contains("dry-run")) {
    for (const std::string& reading : formula_readings(job, file.string())) {
      fmt::print("{}\n", reading);
    }
  }
  SweepCommand sweep{default_archive(file), begin_run("run", job.overrides)};
  const bool is_named = arguments.contains("output");
  if (is_named) {
    sweep.archive = arguments["output"].as<std::string>();
  }
  sweep.run.job_text = job.text;
  sweep.make_plan = [job = std::move(job), is_named](const auto& archive, SeriesCheck check) {
    return plan_run_into(archive, is_named, job, check);
  };
  return sweep;
}

const Registration run_registration({
    .name = "run",
    .summary = "Run a job's points into an archive, or go on where it stopped",
    .usage = "JOB [-o ARCHIVE] [--set KEY=VALUE]... [--threads N] [--walltime TIME] [--dry-run]",
    .example = "kinksweep run jobs/quickstart.toml -o quickstart.h5\n"
               "mpirun -n 2 kinksweep run jobs/quickstart.toml --walltime 10m",
    .positionals = {"job"},
    .add_options = add_run_options,
    .run = [](const po::variables_map& arguments) { return run_farm(arguments, read_run_command); },
    .uses_mpi = true,
    .holds_points = true,
});

}  // namespace
}  // namespace kinksweep
