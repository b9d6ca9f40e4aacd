#include "resonance/scan_setup.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "initial/kink.hpp"
#include "spectrum/modes.hpp"

namespace kinksweep {
namespace {

double expected_frequency(const StaticKink& kink) {
  if (const std::vector<double> modes = localized_modes(kink); !modes.empty()) {
    return modes.front();
  }
  // The lowest delocalized mode lies a little above the lighter mass.
  constexpr double above_threshold = 1.15;
  const double lighter = std::min(kink.low().mass, kink.high().mass);
  // With a massless vacuum, what rings is the kink's core, whose height and mass give its width.
  const double height = kink.sector().span();
  constexpr double core_factor = 6;  // gives φ⁴ its mass
  return lighter > 0 ? above_threshold * lighter : core_factor * kink.mass() / (height * height);
}

}  // namespace

ScanSetup scan_setup(const std::shared_ptr<const Model>& model, const InitialData& initial,
                     double axis_value) {
  if (!is_mirror_pair(initial)) {
    return {.axis = initial.axis(), .has_bounces = false, .wobbles = has_wobble(initial)};
  }
  const Kink left = kinks_of(*model, initial, axis_value).front();
  ScanSetup setup{.axis = initial.axis(),
                  .wobbles = has_wobble(initial),
                  .has_long_tails = left.before().mass == 0 || left.after().mass == 0,
                  .kink = {model, left.at_rest},
                  .pair = left.direction > 0 ? Pair::kink_antikink : Pair::antikink_kink,
                  .period = 2 * M_PI / expected_frequency(*left.at_rest)};
  if (!initial.kinks.empty()) {
    constexpr double nudge = 1e-6;
    setup.speed = [initial](double value) { return initial.placements(value).front().velocity; };
    setup.speeds_up = setup.speed(axis_value + nudge) > setup.speed(axis_value);
  }
  return setup;
}

}  // namespace kinksweep
