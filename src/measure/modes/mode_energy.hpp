#pragma once

#include <vector>

#include "measure/final_state.hpp"
#include "measure/objects/track.hpp"

namespace kinksweep {

/// A row for each localized mode of a kink that has parted, averaged over its recent sightings.
std::vector<ModeEnergy> mode_energies(const Track& kink, int object);

}  // namespace kinksweep
