#pragma once

#include <optional>
#include <string>

#include "job/job.hpp"

namespace kinksweep {

// The checks throw KeyError, and leave it to the caller to say where the key was written.

/// The lattice is large enough for the solver, and within the limits.
void check_lattice(const Lattice& lattice);

/// The lattice that the scan starts on at its fastest velocity, within the limits.
Lattice checked_lattice(const Model& model, const Scan& scan, double fastest,
                        const Numerics& numerics);

void check_stability(const Sector& sector, const Scan& scan, const Lattice& lattice);

/// A warning if dx does not resolve the kink at its fastest.
std::optional<std::string> coarseness_warning(const Sector& sector, const Scan& scan,
                                              double fastest, const Lattice& lattice);

}  // namespace kinksweep
