#pragma once

#include <vector>

#include "measure/lump.hpp"

namespace kinksweep {

/// The radius of a strong oscillon. A weak one is wider.
double least_oscillon_radius(const Basin& basin);

/// The lumps in `gap`, all of which lies in the basin of one vacuum, that are as nonlinear, as
/// compact and as heavy as an oscillon must be to hold together. From left to right.
std::vector<Lump> find_oscillons(const Slice& slice, Interval gap, const VacuumChain& chain,
                                 int vacuum);

}  // namespace kinksweep
