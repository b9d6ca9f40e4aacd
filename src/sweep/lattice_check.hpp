#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "archive/contents.hpp"
#include "resonance/lattice_error.hpp"

// A scan's points as the analysis sees them. The results refer to the contents, and `ids` are all
// of one scan's, with those of the lattice check.

namespace kinksweep {

ScanSetup setup_of(const Contents& contents, std::span<const std::int64_t> ids);

/// Without those of the lattice check.
std::vector<ScanPoint> scan_points(const Contents& contents, std::span<const std::int64_t> ids);

LatticeCheck lattice_check_of(const Contents& contents, std::span<const std::int64_t> ids);

/// What the lattice check of this scan runs with.
Numerics coarser_numerics(const Contents& contents, const Scan& scan);

}  // namespace kinksweep
