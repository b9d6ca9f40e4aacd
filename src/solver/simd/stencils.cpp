#include "solver/simd/stencils.hpp"

#include "solver/simd/fused.hpp"
#include "solver/simd/general.hpp"
#include "solver/simd/high_order.hpp"
#include "solver/simd/leap.hpp"
#include "solver/simd/measures.hpp"

namespace kinksweep::KINKSWEEP_ISA {

const Stencils stencils{lanes, fold,           unfold, step,           fuse,
                        leap,  forecast_peaks, survey, energy_density, energy_shortfall,
                        sum,   take_stage,     damp,   coasting_range, phase_density};

}  // namespace kinksweep::KINKSWEEP_ISA
