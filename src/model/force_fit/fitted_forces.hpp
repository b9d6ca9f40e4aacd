#pragma once

#include <vector>

#include "model/model.hpp"

namespace kinksweep {

/// Model::forces() for any potential, each within ForceFitter::tolerance: short polynomials
/// about the vacua, where most of the lattice sits, long ones that span a kink or a collision, and
/// last a table. Throws KeyError if not even the table can cover the kink.
std::vector<Force> fitted_forces(const Model& model);

/// The same for a field that crosses several sectors of one potential.
std::vector<Force> fitted_forces(const std::vector<const Model*>& sectors);

}  // namespace kinksweep
