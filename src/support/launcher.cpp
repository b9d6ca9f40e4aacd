#include "support/launcher.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <charconv>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

namespace kinksweep {
namespace {

std::optional<Launch> launch_from(const char* rank_name, const char* size_name) {
  const std::optional<int> rank = environment_number(rank_name);
  return rank ? std::optional(Launch{*rank, environment_number(size_name)}) : std::nullopt;
}

// The variables of `srun --pty` also reach the tasks of an srun typed there, which have no
// terminal.
bool is_typed_in_srun_shell() {
  if (std::getenv("SLURM_PTY_PORT") == nullptr ||
      environment_number("SLURM_TASK_PID") == getpid()) {
    return false;
  }
  const int terminal = open("/dev/tty", O_RDONLY | O_CLOEXEC);
  return terminal >= 0 && close(terminal) == 0;
}

}  // namespace

std::optional<Launch> find_launch() {
  // The mpirun of Open MPI, and that of MPICH and its kin, may themselves run inside a SLURM step.
  if (const auto launch = launch_from("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE")) {
    return launch;
  }
  if (environment_number("MPI_LOCALNRANKS")) {
    return launch_from("PMI_RANK", "PMI_SIZE");
  }
  // A batch script has a SLURM_PROCID too, but belongs to no step. A lone task needs no launcher.
  if (std::getenv("SLURM_STEP_ID") != nullptr) {
    const auto launch = launch_from("SLURM_PROCID", "SLURM_STEP_NUM_TASKS");
    return launch && launch->size > 1 && !is_typed_in_srun_shell() ? launch : std::nullopt;
  }
  if (const auto rank = environment_number("PMIX_RANK")) {
    return Launch{*rank};
  }
  return launch_from("PMI_RANK", "PMI_SIZE");
}

std::optional<int> launcher_rank() {
  const std::optional<Launch> launch = find_launch();
  return launch ? std::optional(launch->rank) : std::nullopt;
}

std::optional<int> environment_number(const char* name) {
  const char* text = std::getenv(name);
  int number = 0;
  if (text == nullptr ||
      std::from_chars(text, text + std::strlen(text), number).ec != std::errc{}) {
    return std::nullopt;
  }
  return number;
}

void remove_from_environment(const std::function<bool(std::string_view)>& is_unwanted) {
  std::vector<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    names.emplace_back(*entry, std::strcspn(*entry, "="));
  }
  for (const std::string& name : names) {
    if (is_unwanted(name)) {
      unsetenv(name.c_str());
    }
  }
}

bool is_pmi_variable(std::string_view name) {
  return name.starts_with("PMI_") || (name.starts_with("PMIX_") && !name.starts_with("PMIX_MCA_"));
}

}  // namespace kinksweep
