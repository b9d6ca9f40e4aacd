#include "solver/simd/instruction_set.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

#include "support/error.hpp"

namespace kinksweep {

std::string_view name_of(InstructionSet set) {
  if (set == InstructionSet::portable) {
    return "portable";
  }
  return set == InstructionSet::avx2 ? "avx2" : "avx512";
}

std::vector<InstructionSet> available_instruction_sets() {
  std::vector<InstructionSet> sets{InstructionSet::portable};
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    sets.push_back(InstructionSet::avx2);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
      sets.push_back(InstructionSet::avx512);
    }
  }
#endif
  return sets;
}

InstructionSet best_instruction_set() {
  const std::vector<InstructionSet> sets = available_instruction_sets();
  const char* wanted = std::getenv("KINKSWEEP_ISA");
  if (wanted == nullptr || *wanted == '\0') {
    return sets.back();
  }
  std::vector<std::string_view> names;
  for (const InstructionSet set : sets) {
    if (name_of(set) == wanted) {
      return set;
    }
    names.push_back(name_of(set));
  }
  throw InputError(
      fmt::format("KINKSWEEP_ISA={} is not an instruction set of this processor; unset it, or use "
                  "one of: {}",
                  wanted, fmt::join(names, ", ")));
}

const Stencils& stencils_for([[maybe_unused]] InstructionSet set) {
#if defined(__x86_64__)
  if (set != InstructionSet::portable) {
    return set == InstructionSet::avx2 ? avx2::stencils : avx512::stencils;
  }
#endif
  return portable::stencils;
}

}  // namespace kinksweep
