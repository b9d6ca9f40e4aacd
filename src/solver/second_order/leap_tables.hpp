#pragma once

#include <vector>

#include "solver/simd/stencils.hpp"

namespace kinksweep {

/// The roots of unity of the leap's transform.
const std::vector<Root>& leap_roots();

/// What `steps` steps of V′ = m² u do to each mode, in the order and scale of that transform.
std::vector<ModeGain> leap_gains(double mass_squared, const Spacings& spacings, int steps);

}  // namespace kinksweep
