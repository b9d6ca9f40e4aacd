#pragma once

#include <memory>

#include "model/kink_profile.hpp"
#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// The solution of φ′ = √(2V) between two vacua, good to about 1e-12 of its height.
/// A kink with a power-law tail is good to about 1e-9, or 1e-7 if the formula cancels there.
/// x = 0 is the top of the barrier, or halfway between its first top and its last.
/// The potential must outlive it. Throws KeyError.
std::shared_ptr<const KinkProfile> integrated_kink(const Potential& potential,
                                                   const Sector& sector);

}  // namespace kinksweep
