#pragma once

#include <string_view>
#include <vector>

#include "solver/simd/stencils.hpp"

namespace kinksweep {

/// The builds of the stencils. AVX2 and AVX-512 give the same bits; the portable build differs
/// from them by rounding where the processor has no fused multiply-add.
enum class InstructionSet { portable, avx2, avx512 };

std::string_view name_of(InstructionSet set);

/// Those that this processor runs, slowest first.
std::vector<InstructionSet> available_instruction_sets();

/// The fastest, or the one that the environment variable KINKSWEEP_ISA names. Throws InputError
/// if this processor cannot run that one.
InstructionSet best_instruction_set();

const Stencils& stencils_for(InstructionSet set);

}  // namespace kinksweep
