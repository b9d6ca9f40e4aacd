#pragma once

#include <functional>

#include "spectrum/modes.hpp"
#include "spectrum/wave.hpp"

namespace kinksweep {

/// η(x) and dη/dx of a mode. A bound mode has ∫ η² dx = 1, and is positive far to the right.
using Shape = std::function<WaveState(double x)>;

/// φ′ / √M. It refers to the kink, which must outlive it.
Shape zero_mode_shape(const StaticKink& kink);

/// `omega` is one of localized_modes(kink).
Shape localized_shape(const StaticKink& kink, double omega);

/// Whether the vacua's masses differ, so that half-localized modes fill the band between them.
bool has_half_localized_modes(const StaticKink& kink);

/// Decays into the heavier vacuum, where it is positive. In the lighter one it is a standing wave
/// of amplitude √(2/π), so that ∫ ηₖ ηₖ′ dx = δ(k − k′). Throws KeyError unless `omega` lies
/// between the masses.
Shape half_localized_shape(const StaticKink& kink, double omega);

/// `mode` is one of delocalized_modes(kink, pair, separation).
Shape delocalized_shape(const StaticKink& kink, Pair pair, double separation, const PairMode& mode);

}  // namespace kinksweep
