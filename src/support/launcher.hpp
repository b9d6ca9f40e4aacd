#pragma once

#include <optional>

namespace kinksweep {

/// The rank that mpirun or srun gave this process, known before MPI starts. Empty if it runs alone.
std::optional<int> launcher_rank();

/// The whole number in an environment variable, if it holds one.
std::optional<int> environment_number(const char* name);

}  // namespace kinksweep
