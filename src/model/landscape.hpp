#pragma once

#include <optional>

#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// Checks that `low` and `high` are neighbouring minima of equal height, moves them onto
/// the exact minima if they were rounded, and finds the barriers. Throws KeyError.
Sector find_sector(const Potential& potential, double low, double high);

/// Throws KeyError if the pieces of V do not meet at one of its corners between the vacua.
void check_continuity(const Potential& potential, double low, double high);

/// The first point from `from` towards `to` at which V′ changes sign, skipping `from` itself.
std::optional<double> next_extremum(const Potential& potential, double from, double to);

}  // namespace kinksweep
