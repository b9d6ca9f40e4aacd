#include "slurm/script.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "job/syntax/text.hpp"
#include "slurm/quoting.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

constexpr std::string_view chain_of_jobs =
#include "chain.inc"
    ;

// In the name of its log, SLURM reads % as a pattern, and drops backslashes.
std::string log_pattern(const Work& work) {
  const std::string path = log_path(work).string();
  if (has_control_character(path) || path.find('\\') != std::string::npos) {
    throw InputError(fmt::format(
        "the archive's path {} has a line break, a control character or a backslash, which SLURM "
        "cannot take in the name of a log; give -o another path",
        bash_word(work.archive.string())));
  }
  std::string pattern;
  for (const char letter : path) {
    pattern.append(letter == '%' ? 2 : 1, letter);
  }
  return pattern;
}

std::string time_limit(std::int64_t minutes) {
  constexpr std::int64_t day = 24 * 60;
  return fmt::format("{}{:02}:{:02}:00", minutes >= day ? fmt::format("{}-", minutes / day) : "",
                     minutes % day / 60, minutes % 60);
}

std::string directive_lines(const Site& site, const Work& work) {
  std::string lines;
  const auto add = [&](std::string_view option, const std::string& value) {
    if (!value.empty()) {
      lines += fmt::format("#SBATCH --{}={}\n", option, directive_word(value));
    }
  };
  const auto add_count = [&](std::string_view option, std::optional<std::int64_t> count) {
    add(option, count ? std::to_string(*count) : "");
  };
  add("job-name", job_name(site, work));
  add("partition", site.partition);
  add("account", site.account);
  add_count("nodes", site.nodes);
  add_count("ntasks-per-node", site.tasks_per_node);
  add_count("cpus-per-task", site.cpus_per_task);
  add("time", site.minutes ? time_limit(*site.minutes) : "");
  add("mem", site.memory);
  add("output", log_pattern(work));
  add("open-mode", "append");
  // The signal backs up the run's own clock, and may come up to a minute early.
  add("signal", fmt::format("B:USR1@{}", std::clamp<std::int64_t>(site.margin / 2, 1, 3600)));
  for (const std::string& directive : site.directives) {
    lines += fmt::format("#SBATCH {}\n", directive);
  }
  return lines;
}

constexpr std::string_view login_shell_lines =
    R"(# Only a login shell is sure to have the module command, but it may reset PATH.
shopt -q login_shell || KINKSWEEP_PATH=$PATH exec "$BASH" -l "$0" "$@"
[[ :$PATH: == *:"${KINKSWEEP_PATH:=$PATH}":* ]] || PATH=$KINKSWEEP_PATH:$PATH
)";

constexpr std::string_view inherited_request_lines =
    R"(# srun would obey the binding and the memory of the shell that submitted this job.
unset "${!SLURM_CPU_BIND@}" "${!SLURM_MEM_BIND@}" "${!SLURM_MEM_PER_@}"
)";

std::string environment_lines(const Site& site) {
  std::string lines(site.modules.empty() ? "" : login_shell_lines);
  lines += inherited_request_lines;
  for (const std::string& line : site.setup) {
    lines += line + "\n";
  }
  if (!site.modules.empty()) {
    lines += fmt::format("module load {} || exit 1\n", bash_words(site.modules));
  }
  return lines + "\n";
}

std::string launcher_words(const Site& site) {
  // Some versions of srun take neither the CPUs nor the environment over from the job.
  const std::string own = site.launcher == "srun" ? "srun --export=ALL --kill-on-bad-exit=1 "
                                                    "--cpus-per-task=\"${SLURM_CPUS_PER_TASK:-1}\""
                                                  : site.launcher;
  return site.launcher_flags.empty() ? own : own + " " + bash_words(site.launcher_flags);
}

// The bar keeps any line of the job from ending the text, or from passing for a directive.
std::string job_file_functions(const std::string& job_text) {
  std::string barred;
  std::istringstream lines(job_text);
  for (std::string line; std::getline(lines, line);) {
    barred += fmt::format("|{}\n", line);
  }
  return fmt::format(
      "\n# The job file as it was submitted.\n"
      "write_job() {{\n"
      "  sed 's/^|//' <<'END_OF_JOB'\n{}END_OF_JOB\n"
      "}}\n",
      barred);
}

std::string work_lines(const Site& site, const Work& work) {
  std::string flags = work.flags.empty() ? "" : " " + bash_words(work.flags);
  if (site.rank_timeout) {
    flags += fmt::format(" --rank-timeout={}s", *site.rank_timeout);
  }
  if (!work.job_text) {
    return fmt::format("job=''\narguments=(rerun \"$archive\"{})\n", flags);
  }
  return fmt::format(
      "job=$archive.$SLURM_JOB_ID.toml\narguments=(run \"$job\" -o \"$archive\"{})\n{}", flags,
      job_file_functions(*work.job_text));
}

}  // namespace

std::string job_name(const Site& site, const Work& work) {
  if (!site.name.empty()) {
    return site.name;
  }
  // squeue --name reads a comma as a list.
  std::string name = work.archive.stem().string();
  std::ranges::replace(name, ',', '_');
  return name;
}

std::filesystem::path log_path(const Work& work) { return work.archive.string() + ".log"; }

std::string batch_script(const Site& site, const Work& work) {
  return fmt::format(
      "#!/bin/bash\n"
      "# Written by kinksweep submit. Give it to sbatch again to go on after the chain has ended.\n"
      "{}\n{}"
      "kinksweep={}\n"
      "archive={}\n"
      "launcher=({})\n"
      "max_jobs={}\n"
      "margin={} # seconds before the time limit at which the run stops\n"
      "{}\n{}",
      directive_lines(site, work), environment_lines(site), bash_word(work.program.string()),
      bash_word(work.archive.string()), launcher_words(site), site.max_jobs, site.margin,
      work_lines(site, work), chain_of_jobs);
}

}  // namespace kinksweep
