#include "initial/wobble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "spectrum/shape.hpp"
#include "statics/kink_cache.hpp"
#include "support/error.hpp"

namespace kinksweep {

const WobbleMode& wobble_mode(const StaticKink& kink) {
  static const KinkCache<WobbleMode> cache;
  return cache.get(kink, [&] {
    const std::vector<double> modes = localized_modes(kink);
    if (modes.empty()) {
      const double mass = std::min(kink.low().mass, kink.high().mass);
      throw KeyError("wobble",
                     fmt::format("the kink cannot wobble, since it has no localized mode: {}; set "
                                 "wobble to 0",
                                 mass > 0 ? fmt::format("only its zero mode lies below the "
                                                        "continuum, which starts at omega = {:.6g}",
                                                        mass)
                                          : "a massless vacuum carries away every frequency"));
    }
    return WobbleMode{modes.front(), [shape = localized_shape(kink, modes.front())](double x) {
                        return shape(x).value;
                      }};
  });
}

double wobble_field(const Kink& kink, const WobbleMode& mode, double x, double t) {
  const double tau = lorentz_factor(kink.velocity) * (t - kink.velocity * (x - kink.position));
  return kink.wobble * std::cos(mode.omega * tau + kink.wobble_phase) *
         mode.shape(kink.along(x, t));
}

}  // namespace kinksweep
