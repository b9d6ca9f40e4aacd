#pragma once

#include <functional>
#include <optional>
#include <string_view>

namespace kinksweep {

/// What mpirun or srun has told this process, which is known before MPI starts.
struct Launch {
  int rank = 0;
  /// How many processes it started, if it says.
  std::optional<int> size;
};

/// Empty if the process runs alone, as it also does when typed into a shell that srun started.
std::optional<Launch> find_launch();

/// The rank of that launch.
std::optional<int> launcher_rank();

/// The whole number in an environment variable, if it holds one.
std::optional<int> environment_number(const char* name);

/// Removes each environment variable whose name is unwanted. No other thread may be running.
void remove_from_environment(const std::function<bool(std::string_view)>& is_unwanted);

/// Whether the variable connects a process to the launcher that started it.
bool is_pmi_variable(std::string_view name);

}  // namespace kinksweep
