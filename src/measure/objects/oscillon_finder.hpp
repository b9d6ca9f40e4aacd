#pragma once

#include <vector>

#include "measure/objects/lump.hpp"

namespace kinksweep {

/// In units of 1/κ, for an envelope sech κx.
inline constexpr double oscillon_radius = 4;

/// The radius of a strong oscillon. A weak one is wider.
double least_oscillon_radius(const Basin& basin);

/// As Lump::weigh. But the flanks of a wide bion may be passing through the vacuum at this moment,
/// far from its core, so the radii first grow over whatever dense field adjoins that.
void weigh_oscillon(Lump& lump, const Slice& slice, Interval bounds, const Basin& basin);

/// The lumps in `gap`, all of which lies in the basin of one vacuum, that are as nonlinear, as
/// compact and as heavy as an oscillon must be to hold together. From left to right.
std::vector<Lump> find_oscillons(const Slice& slice, Interval gap, const VacuumChain& chain,
                                 int vacuum);

}  // namespace kinksweep
