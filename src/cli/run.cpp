#include <fmt/format.h>

#include "cli/farm_command.hpp"
#include "farm/campaign.hpp"

namespace kinksweep {
namespace {

void add_run_options(po::options_description& options) {
  options.add_options()("output,o", po::value<std::string>()->value_name("ARCHIVE"),
                        "the archive (default: the job's name with .h5, in this folder)");
  add_farm_options(options);
}

Commission commission_run(const po::variables_map& arguments) {
  const std::filesystem::path file = arguments["job"].as<std::string>();
  Job job = load_job(file, read_overrides(arguments));
  for (const std::string& warning : job.warnings) {
    fmt::print(stderr, "kinksweep: warning: {}\n", warning);
  }
  Commission commission{default_archive(file), begin_run("run", job.overrides)};
  if (arguments.contains("output")) {
    commission.archive = arguments["output"].as<std::string>();
  }
  commission.run.job_text = job.text;
  commission.plan = [job = std::move(job)](const auto& archive, SeriesCheck check) {
    return plan_run(stored_or_new(job, archive, check), job);
  };
  return commission;
}

const Registration run_registration({
    .name = "run",
    .summary = "Run a job's points into an archive, or go on where it stopped",
    .usage = "JOB [-o ARCHIVE] [--set KEY=VALUE]... [--threads N] [--walltime TIME] [--dry-run]",
    .example = "kinksweep run jobs/quickstart.toml -o quickstart.h5\n"
               "mpirun -n 2 kinksweep run jobs/quickstart.toml --walltime 10m",
    .positionals = {"job"},
    .add_options = add_run_options,
    .run = [](const po::variables_map& arguments) { return run_farm(arguments, commission_run); },
    .uses_mpi = true,
});

}  // namespace
}  // namespace kinksweep
