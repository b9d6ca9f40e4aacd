#include "support/launcher.hpp"

#include <charconv>
#include <cstdlib>
#include <cstring>

namespace kinksweep {

std::optional<int> launcher_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}) {
    if (const auto rank = environment_number(name)) {
      return rank;
    }
  }
  // A batch script has a SLURM_PROCID too, but belongs to no step.
  return environment_number("SLURM_STEP_ID") ? environment_number("SLURM_PROCID") : std::nullopt;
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

}  // namespace kinksweep
