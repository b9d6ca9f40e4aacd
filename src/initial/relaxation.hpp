#pragma once

#include <functional>
#include <vector>

#include "initial/kink.hpp"

namespace kinksweep {

/// Whether a massless vacuum lies between two of the kinks. Each then stands in the other's tail,
/// and their sum holds spurious energy.
bool needs_relaxation(const std::vector<Kink>& kinks);

/// φ(x, t) near t = 0, without wobble: the field that is in equilibrium in the kinks' rest frames
/// while their centres are held. Its rate is how it changes as the centres move on.
/// Throws KeyError if there is none.
std::function<double(double x, double t)> relaxed_field(const std::vector<Kink>& kinks);

}  // namespace kinksweep
