#pragma once

#include <map>
#include <string>

#include "job/job.hpp"

namespace kinksweep {

// The checks throw KeyError, and leave it to the caller to say where the key was written.

void check_velocity(double v0);

/// The scan can run on the lattice from its slowest to its fastest velocity. Returns warnings, by
/// the key that they concern.
std::map<std::string, std::string> check_scan(const Model& model, const Scan& scan, double slowest,
                                              double fastest, const Lattice& lattice);

}  // namespace kinksweep
