#pragma once

#include <vector>

#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// How far past each vacuum the table goes if it can, in units of the distance between the vacua.
/// A fast pair overshoots the outer vacuum by about one.
inline constexpr double table_reach = 3;

/// Potential::forces() for a field that crosses these sectors, each within ForceFitter::tolerance:
/// short polynomials about the vacua, where most of the lattice sits, long ones that span a kink or
/// a collision, and last a table. Throws KeyError if not even the table can cover the kinks.
std::vector<Force> fitted_forces(const Potential& potential, const std::vector<Sector>& sectors);

}  // namespace kinksweep
