#include "spectrum/shape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>

#include "support/error.hpp"

namespace kinksweep {
namespace {

// A wave that came in from the left (side −1) or the right (+1), with its slope along x.
WaveState along_x(const WaveState& state, double side, double factor) {
  return {factor * state.value, -side * factor * state.slope};
}

// In through one half of a kink's well and out through the other, which ends flat.
HalfWell through_both(HalfWell in, const HalfWell& out) {
  std::transform(out.slabs.rbegin(), out.slabs.rend(), std::back_inserter(in.slabs),
                 [](const Slab& slab) {
                   return Slab{slab.width, slab.level, -slab.gradient};
                 });
  in.slabs.push_back({0, out.outside});
  return in;
}

}  // namespace

Shape zero_mode_shape(const StaticKink& kink) {
  return [&kink, factor = 1 / std::sqrt(kink.mass())](double x) {
    return WaveState{factor * kink.gradient(x), factor * kink.potential().slope(kink.field(x))};
  };
}

Shape localized_shape(const StaticKink& kink, double omega) {
  const KinkWell well = kink_well(kink);
  const Wave low(well.low, omega * omega);
  const Wave high(well.high, omega * omega);
  // Either η or η′ may vanish at the centre, so the halves are matched on both.
  const WaveState left = along_x(low.at(0), -1, 1);
  const WaveState right = along_x(high.at(0), 1, 1);
  const auto dot = [unit = std::pow(well.low.scale, -2)](const WaveState& a, const WaveState& b) {
    return a.value * b.value + unit * a.slope * b.slope;
  };
  const double ratio = dot(left, right) / dot(left, left);
  const double factor = 1 / std::sqrt(ratio * ratio * low.weight() + high.weight());
  return [=, center = kink.center()](double x) {
    return x < center ? along_x(low.at(center - x), -1, ratio * factor)
                      : along_x(high.at(x - center), 1, factor);
  };
}

bool has_half_localized_modes(const StaticKink& kink) {
  constexpr double rounding = 1e-12;
  return std::abs(kink.low().mass - kink.high().mass) > rounding * kink.high().mass;
}

Shape half_localized_shape(const StaticKink& kink, double omega) {
  const double low_mass = kink.low().mass;
  const double high_mass = kink.high().mass;
  const auto [light_mass, heavy_mass] = std::minmax(low_mass, high_mass);
  if (!has_half_localized_modes(kink)) {
    throw KeyError("omega",
                   "the vacua have equal masses, so no mode is half-localized; leave it out");
  }
  if (!(omega > light_mass && omega < heavy_mass)) {
    throw KeyError("omega", fmt::format("no half-localized mode has omega = {}; give a number "
                                        "between the masses {:.7g} and {:.7g}",
                                        omega, light_mass, heavy_mass));
  }
  const KinkWell well = kink_well(kink);
  const double side = high_mass > low_mass ? 1 : -1;
  const HalfWell& heavy = side > 0 ? well.high : well.low;
  const HalfWell& light = side > 0 ? well.low : well.high;
  const Wave wave(through_both(heavy, light), omega * omega);

  const double wavenumber = std::sqrt((omega - light_mass) * (omega + light_mass));
  const WaveState last = wave.at(0);
  const double factor =
      std::sqrt(2 / std::numbers::pi) / std::hypot(last.value, last.slope / wavenumber);
  double end = kink.center();
  for (const Slab& slab : light.slabs) {
    end -= side * slab.width;
  }
  return [=](double x) { return along_x(wave.at(side * (x - end)), side, factor); };
}

Shape delocalized_shape(const StaticKink& kink, Pair pair, double separation,
                        const PairMode& mode) {
  const Wave wave(pair_well(kink, pair, separation), mode.omega * mode.omega);
  const double factor = 1 / std::sqrt(2 * wave.weight());
  const double mirrored = mode.parity == Parity::even ? factor : -factor;
  return [=](double x) {
    return x < 0 ? along_x(wave.at(-x), -1, mirrored) : along_x(wave.at(x), 1, factor);
  };
}

}  // namespace kinksweep
