#include <fmt/format.h>

#include <array>

#include "cli/farm_command.hpp"
#include "cli/rerun_options.hpp"
#include "slurm/quoting.hpp"
#include "slurm/sbatch.hpp"
#include "slurm/script.hpp"
#include "slurm/sizing.hpp"
#include "support/error.hpp"
#include "sweep/forecast.hpp"

namespace kinksweep {
namespace {

struct SiteOption {
  const char* key;
  const char* value_name;
  const char* help;
};

constexpr std::array<SiteOption, 15> site_options = {{
    {"name", "NAME", "of the jobs (default: the archive's)"},
    {"partition", "NAME", "the queue"},
    {"account", "NAME", "who is charged"},
    {"nodes", "N", "nodes in each job"},
    {"tasks_per_node", "N", "MPI ranks on each node"},
    {"cpus_per_task", "N", "solver threads on each rank"},
    {"time", "TIME", "the limit of one job, such as 2h or 1:30:00"},
    {"margin", "TIME", "stop this long before the limit"},
    {"rank_timeout", "TIME", "how long a rank may be silent (default: 20s)"},
    {"memory", "SIZE", "of one node, such as 16G"},
    {"max_jobs", "N", "the most jobs in the chain (default: 20)"},
    {"modules", "NAMES", "modules to load, separated by spaces"},
    {"launcher", "NAME", "srun (the default) or mpirun"},
    {"launcher_flags", "FLAGS", "as in --launcher-flags=--mpi=pmi2"},
    {"directives", "OPTION", "one more option of sbatch, as in --directive=--qos=long"},
}};

void add_submit_options(po::options_description& options) {
  auto add = options.add_options();
  add("site", po::value<std::string>()->value_name("PROFILE"),
      "a TOML file that describes the cluster; see slurm/generic.toml");
  add("output,o", po::value<std::string>()->value_name("ARCHIVE"),
      "the archive (default: the job's name with .h5, in this folder)");
  add("set", po::value<std::vector<std::string>>()->value_name("KEY=VALUE"),
      "override a key of the job, such as lattice.dx=0.005");
  add("dry-run", "print the batch script, and submit nothing");

  po::options_description rerun("To submit a rerun of an archive's points");
  add_rerun_options(rerun);
  po::options_description site("In place of the profile's keys");
  for (const SiteOption& option : site_options) {
    site.add_options()(flag_of(option.key).c_str(),
                       po::value<std::vector<std::string>>()->value_name(option.value_name),
                       option.help);
  }
  options.add(rerun).add(site);
}

Site read_site(const po::variables_map& arguments) {
  SiteFlags flags;
  for (const SiteOption& option : site_options) {
    if (const std::string flag = flag_of(option.key); arguments.contains(flag)) {
      flags[option.key] = arguments[flag].as<std::vector<std::string>>();
    }
  }
  return arguments.contains("site") ? load_site(arguments["site"].as<std::string>(), flags)
                                    : parse_site("", "", flags);
}

// Each of these two checks its command as the job will, and says what that would do.
RunPlan prepare_run(const po::variables_map& arguments, Work& work) {
  const std::filesystem::path file = arguments["job"].as<std::string>();
  if (file.extension() == ".h5") {
    throw InputError(fmt::format(
        "{} is an archive; give its job file, or add --failed, --undecided or --point ID...",
        file.string()));
  }
  const Job job = load_job(file, read_overrides(arguments));
  work.job_text = job.text;
  work.archive = resolve_archive(arguments.contains("output")
                                     ? std::filesystem::path(arguments["output"].as<std::string>())
                                     : default_archive(file));
  RunPlan plan = plan_run_into(work.archive, arguments.contains("output"), job, SeriesCheck::none);
  for (const std::string& warning : job.warnings) {
    plan.notes.push_back("warning: " + warning);
  }
  return plan;
}

RunPlan prepare_rerun(const po::variables_map& arguments, Work& work) {
  if (arguments.contains("output")) {
    throw InputError("a rerun writes to the archive that it reads; remove -o");
  }
  const RerunRequest request = read_rerun_request(arguments);
  work.flags = selection_words(request);
  work.archive = resolve_archive(arguments["job"].as<std::string>());
  return plan_rerun(work.archive, request, SeriesCheck::none);
}

void print_remarks(const std::vector<std::string>& remarks) {
  for (const std::string& remark : remarks) {
    fmt::print(stderr, "kinksweep: {}\n", remark);
  }
}

void print_receipt(const Submission& submission, const Site& site, const Work& work) {
  fmt::print(stderr, "{}", submission.remarks);
  fmt::print(
      "Submitted batch job {0}\n"
      "Log       {1}\n"
      "Follow    tail -F {2}\n"
      "Progress  kinksweep status {3}\n"
      "Queue     squeue --me --name={4}\n"
      "Stop      scancel --user=\"$USER\" --name={4}\n",
      submission.job_id, log_path(work).string(), bash_word(log_path(work).string()),
      bash_word(work.archive.string()), bash_word(job_name(site, work)));
}

ExitCode submit_chain(const po::variables_map& arguments) {
  const Site site = read_site(arguments);
  const bool is_rerun = arguments.contains("failed") || arguments.contains("undecided") ||
                        arguments.contains("point");
  Work work{.program = std::filesystem::read_symlink("/proc/self/exe")};
  const RunPlan plan = is_rerun ? prepare_rerun(arguments, work) : prepare_run(arguments, work);
  // A finished sweep still gets its job, which checks the stored series for damage.
  if (is_rerun && !plan.writes) {
    print_remarks({"no point is of the chosen kind, so there is nothing to submit"});
    return ExitCode::done;
  }
  for (const std::string& assignment : read_overrides(arguments)) {
    work.flags.push_back("--set=" + assignment);
  }
  const std::string script = batch_script(site, work);
  const Forecast left = forecast(plan.contents);
  print_remarks(plan.notes);
  print_remarks(advise_on_size(site, {left.most_points, left.most_core_seconds}));
  if (arguments.contains("dry-run")) {
    fmt::print("{}", script);
  } else {
    print_receipt(submit_script(script, work.archive.string() + ".sbatch"), site, work);
  }
  return ExitCode::done;
}

const Registration submit_registration({
    .name = "submit",
    .summary = "Run a job or a rerun on SLURM, in as many allocations as it needs",
    .usage = "JOB [--site PROFILE] [-o ARCHIVE] [--set KEY=VALUE]... [--dry-run]\n"
             "       kinksweep submit ARCHIVE (--failed | --undecided | --point ID...) [...]",
    .example = "kinksweep submit jobs/quickstart.toml --site slurm/generic.toml --dry-run\n"
               "kinksweep submit quickstart.h5 --failed --set lattice.dt=0.01 --time 30m",
    .positionals = {"job"},
    .add_options = add_submit_options,
    .run = submit_chain,
    .holds_points = true,
});

}  // namespace
}  // namespace kinksweep
