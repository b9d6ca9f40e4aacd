#include "solver/stencils/stencils.hpp"

#include "solver/stencils/fused.hpp"
#include "solver/stencils/general.hpp"
#include "solver/stencils/leap.hpp"
#include "solver/stencils/measures.hpp"

namespace kinksweep::KINKSWEEP_ISA {

const Stencils stencils{lanes, fold, unfold, step, fuse, leap, survey, energy_density, sum};

}  // namespace kinksweep::KINKSWEEP_ISA
