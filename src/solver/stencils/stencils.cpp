#include "solver/stencils/stencils.hpp"

#include "solver/stencils/fused.hpp"
#include "solver/stencils/general.hpp"
#include "solver/stencils/high_order.hpp"
#include "solver/stencils/leap.hpp"
#include "solver/stencils/measures.hpp"

namespace kinksweep::KINKSWEEP_ISA {

const Stencils stencils{lanes, fold,           unfold, step,           fuse,
                        leap,  forecast_peaks, survey, energy_density, energy_shortfall,
                        sum,   take_stage,     damp,   coasting_range, phase_density};

}  // namespace kinksweep::KINKSWEEP_ISA
