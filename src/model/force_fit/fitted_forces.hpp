#pragma once

#include <vector>

#include "model/model.hpp"

namespace kinksweep {

/// How far past each vacuum the table goes if it can, in units of the distance between the vacua.
/// A fast pair overshoots the outer vacuum by about one.
inline constexpr double table_reach = 3;

/// Model::forces() for any potential, each within ForceFitter::tolerance: short polynomials
/// about the vacua, where most of the lattice sits, long ones that span a kink or a collision, and
/// last a table. Throws KeyError if not even the table can cover the kink.
std::vector<Force> fitted_forces(const Model& model);

/// The same for a field that crosses several sectors of one potential.
std::vector<Force> fitted_forces(const std::vector<const Model*>& sectors);

}  // namespace kinksweep
