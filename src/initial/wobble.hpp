#pragma once

#include <functional>

#include "initial/kink.hpp"

namespace kinksweep {

/// A kink's lowest localized mode, with ∫ η² dξ = 1 and η > 0 towards the high vacuum.
struct WobbleMode {
  double omega;
  std::function<double(double)> shape;
};

/// Throws KeyError, with the reason, if the kink has none.
const WobbleMode& wobble_mode(const StaticKink& kink);

/// A cos(ωτ + δ) η(ξ) at (x, t), where ξ and τ are the coordinates of the kink's rest frame.
double wobble_field(const Kink& kink, const WobbleMode& mode, double x, double t);

}  // namespace kinksweep
