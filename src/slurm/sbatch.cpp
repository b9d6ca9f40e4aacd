#include "slurm/sbatch.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>

#include "job/syntax/text.hpp"
#include "slurm/quoting.hpp"
#include "support/launcher.hpp"

namespace kinksweep {
namespace {

struct Reply {
  /// The errno of a program that did not start.
  int spawn_error = 0;
  bool succeeded = false;
  /// Standard output and standard error together.
  std::string words;
};

// A new job keeps each variable that it does not set itself. Its srun would take those that
// describe the job in which we run, such as SLURM_NTASKS, for requests.
void forget_enclosing_job() {
  constexpr std::array<std::string_view, 6> site_settings = {"SLURM_CONF",     "SLURM_CONF_SERVER",
                                                             "SLURM_CLUSTERS", "SLURM_JWT",
                                                             "SLURM_MPI_TYPE", "SLURM_HINT"};
  if (std::getenv("SLURM_JOB_ID") == nullptr) {
    return;
  }
  remove_from_environment([&](std::string_view name) {
    return is_pmi_variable(name) ||
           (name.starts_with("SLURM_") && std::ranges::count(site_settings, name) == 0);
  });
}

Reply call_sbatch(std::string file) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    return {.spawn_error = errno};
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  std::string program = "sbatch";
  std::string flag = "--parsable";
  const std::array<char*, 4> words = {program.data(), flag.data(), file.data(), nullptr};
  pid_t child = 0;
  Reply reply{posix_spawnp(&child, program.c_str(), &actions, nullptr, words.data(), environ)};
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  std::array<char, 4096> buffer{};
  for (ssize_t size = 0; (size = read(ends[0], buffer.data(), buffer.size())) > 0;) {
    reply.words.append(buffer.data(), size);
  }
  close(ends[0]);
  int status = 0;
  reply.succeeded = reply.spawn_error == 0 && waitpid(child, &status, 0) == child && status == 0;
  return reply;
}

// The id stands on a line of its own, as ID or ID;CLUSTER.
Submission read_submission(const std::string& words) {
  Submission submission;
  std::istringstream lines(words);
  for (std::string line; std::getline(lines, line);) {
    const std::string id = line.substr(0, line.find(';'));
    if (!id.empty() && id.find_first_not_of("0123456789") == std::string::npos) {
      submission.job_id = id;
    } else {
      submission.remarks += line + "\n";
    }
  }
  return submission;
}

void save_script(const std::string& script, const std::filesystem::path& file) {
  if (std::ofstream stream(file); !(stream << script).flush()) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + file.string());
  }
}

}  // namespace

Submission submit_script(const std::string& script, const std::filesystem::path& file) {
  save_script(script, file);
  forget_enclosing_job();
  const Reply reply = call_sbatch(file.string());
  const std::string saved = bash_word(file.string());
  if (reply.spawn_error != 0) {
    throw std::runtime_error(fmt::format(
        "cannot start sbatch ({}); submit from a login node that has SLURM in its PATH, or use "
        "kinksweep run here. The script is {}",
        std::generic_category().message(reply.spawn_error), saved));
  }
  Submission submission = read_submission(reply.words);
  if (!reply.succeeded || submission.job_id.empty()) {
    throw std::runtime_error(fmt::format(
        "sbatch {} {}; check the site profile against its words:\n{}",
        reply.succeeded ? "gave no job id for" : "refused", saved, trimmed(reply.words)));
  }
  return submission;
}

}  // namespace kinksweep
