#pragma once

#include <map>
#include <span>
#include <string>

#include "job/job.hpp"

namespace kinksweep {

// The checks throw KeyError, and leave it to the caller to say where the key was written.

/// A pair must move, while listed kinks may be at rest.
void check_velocity(double v0, bool is_pair);

/// The scan can run at each of these velocities. Returns warnings, by the key that they concern.
std::map<std::string, std::string> check_scan(const Model& model, const Scan& scan,
                                              std::span<const double> velocities,
                                              const Numerics& numerics);

}  // namespace kinksweep
