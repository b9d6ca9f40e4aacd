#include "measure/objects/kink_type.hpp"

#include <algorithm>
#include <cmath>

#include "model/root.hpp"
#include "model/vacua.hpp"
#include "spectrum/modes.hpp"
#include "statics/kink_cache.hpp"

namespace kinksweep {
namespace {

/// In core lengths. A larger radius would count more passing radiation than tail.
constexpr double largest_radius = 12;
/// The shares of the mass that may lie beyond the radius, and beyond a neighbour's cut.
constexpr double share_beyond_radius = 1e-7;
constexpr double share_beyond_cut = 3e-4;
/// A long tail beyond the radius is taken to be static, if it holds less than this share.
constexpr double largest_unseen_share = 1e-3;
/// The radius holds this many decay lengths of the widest mode.
constexpr double mode_decay_lengths = 5;

KinkSide side_towards(const StaticKink& kink, const Vacuum& vacuum, double outwards) {
  const double barrier = outwards > 0 ? vacuum.barrier_below : vacuum.barrier_above;
  const double width = core_length(kink.potential(), vacuum.field, barrier);
  const auto past_barrier = [&](double x) { return kink.field(x) - barrier; };
  double span = width;
  while (past_barrier(kink.center() - span) * past_barrier(kink.center() + span) > 0) {
    span *= 2;
  }
  const double edge = root_between(past_barrier, kink.center() - span, kink.center() + span);
  return {Basin(kink, vacuum), edge, outwards, width};
}

void measure_tail(const KinkType& type, KinkSide& side) {
  const Vacuum& vacuum = side.basin.vacuum();
  const auto energy_beyond = [&](double distance) {
    return mass_between(type.kink.potential(), vacuum.field,
                        vacuum.field + type.tail(side, distance).value);
  };
  const double largest = largest_radius * side.core_length;
  const auto distance_leaving = [&](double share) {
    const auto excess = [&](double x) { return energy_beyond(x) - share * type.kink.mass(); };
    return excess(largest) > 0 ? infinity : excess(0) > 0 ? root_between(excess, 0, largest) : 0;
  };
  double radius = std::max(distance_leaving(share_beyond_radius), 4 * side.core_length);
  if (!type.modes.empty()) {
    const double omega = type.modes.back().omega;
    radius = std::max(
        radius, mode_decay_lengths / std::sqrt((vacuum.mass - omega) * (vacuum.mass + omega)));
  }
  side.radius = std::min(radius, largest);
  side.energy_beyond = energy_beyond(side.radius);
  // The extent is contracted by an estimate of γ, and so may be a little under the radius.
  side.room_needed =
      side.energy_beyond > largest_unseen_share * type.kink.mass()
          ? infinity
          : std::clamp(distance_leaving(share_beyond_cut), side.radius / 2, 0.9 * side.radius);
}

/// ∫ x φ′² dx / M
double static_center_of_energy(const KinkType& type) {
  const double step = std::min(type.low.core_length, type.high.core_length) / 16;
  const double from = type.low.edge - type.low.radius;
  double energy = 0;
  double moment = 0;
  for (int site = 0; from + site * step < type.high.edge + type.high.radius; ++site) {
    const double density = std::pow(type.kink.gradient(from + site * step), 2);
    energy += density;
    moment += density * (from + site * step);
  }
  return moment / energy;
}

std::optional<double> lowest_false_vacuum(const StaticKink& kink) {
  constexpr int steps = 256;
  const double first = kink.low().barrier_above;
  const double last = kink.high().barrier_below;
  const auto slope = [&](double field) { return kink.potential().slope(field); };
  std::optional<double> lowest;
  for (int step = 1; first < last && step + 1 < steps; ++step) {
    const double left = std::lerp(first, last, 1.0 * step / steps);
    const double right = std::lerp(first, last, (step + 1.0) / steps);
    if (slope(left) < 0 && slope(right) >= 0) {
      lowest = std::min(lowest.value_or(infinity),
                        kink.potential().value(root_between(slope, left, right)));
    }
  }
  return lowest;
}

}  // namespace

KinkType::KinkType(const StaticKink& at_rest)
    : kink(at_rest),
      low(side_towards(kink, kink.low(), -1)),
      high(side_towards(kink, kink.high(), 1)),
      tension(lowest_false_vacuum(kink)) {
  for (const double omega : localized_modes(kink)) {
    modes.push_back({omega, localized_shape(kink, omega)});
  }
  measure_tail(*this, low);
  measure_tail(*this, high);
  center_of_energy = static_center_of_energy(*this);
}

WaveState KinkType::tail(const KinkSide& side, double distance) const {
  const double x = side.edge + side.outwards * distance;
  return {kink.field(x) - side.basin.vacuum().field, kink.gradient(x)};
}

const KinkType& kink_type_of(const StaticKink& kink) {
  static const KinkCache<KinkType> cache;
  return cache.get(kink, [&] { return KinkType(kink); });
}

bool may_decay_towards(const Basin& basin, double field) {
  const int way = field > basin.vacuum().field ? 1 : -1;
  const Basin::Exit* exit = &basin.exit(way);
  while (exit->kink != nullptr && way * (field - exit->barrier) > 0) {
    exit = &kink_type_of(*exit->kink).end(way).basin.exit(way);
  }
  return exit->decay_field && way * (field - *exit->decay_field) >= 0;
}

}  // namespace kinksweep
