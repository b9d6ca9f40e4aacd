#include "initial/wobble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "spectrum/shape.hpp"
#include "support/error.hpp"

namespace kinksweep {

const WobbleMode& wobble_mode(const Model& model) {
  return model.memo().get("wobble", [&] {
    const std::vector<double> modes = localized_modes(model);
    if (modes.empty()) {
      const double mass = std::min(model.low_vacuum().mass, model.high_vacuum().mass);
      throw KeyError("wobble",
                     fmt::format("the kink cannot wobble, since it has no localized mode: {}; set "
                                 "wobble to 0",
                                 mass > 0 ? fmt::format("only its zero mode lies below the "
                                                        "continuum, which starts at omega = {:.6g}",
                                                        mass)
                                          : "a massless vacuum carries away every frequency"));
    }
    return WobbleMode{modes.front(), [shape = localized_shape(model, modes.front())](double x) {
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
