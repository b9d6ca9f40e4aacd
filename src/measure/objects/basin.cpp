#include "measure/objects/basin.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "model/root.hpp"
#include "model/vacua.hpp"
#include "statics/model.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

constexpr double densities_per_octave = 3;
constexpr int densities = 36;

/// The first field past `barrier` at which V is negative, looking no further than `next_vacuum`.
/// Without one, V may also run out towards 0, and then it is where V has all but vanished.
std::optional<double> decay_field_beyond(const Potential& potential, double vacuum, double barrier,
                                         std::optional<double> next_vacuum) {
  constexpr int strides = 256;
  constexpr double basins_searched = 16;
  const double end = next_vacuum.value_or(barrier + basins_searched * (barrier - vacuum));
  const double vanished = 1e-2 * potential.value(barrier);
  const double rounding = 1e-6 * potential.value(barrier);
  const bool runs_out = !next_vacuum && potential.value(end) < vanished;
  const auto excess = [&](double at) {
    return potential.value(at) - (runs_out ? vanished : -rounding);
  };
  for (int stride = 1; stride <= strides; ++stride) {
    const double field = std::lerp(barrier, end, 1.0 * stride / strides);
    if (excess(field) < 0) {
      return root_between(excess, barrier, field);
    }
  }
  return std::nullopt;
}

/// Where a uniform field of this energy density turns, on its way from the vacuum by `stride`.
std::optional<double> turning_point(const Potential& potential, double vacuum, double stride,
                                    double density) {
  constexpr int most_strides = 64;
  const auto excess = [&](double field) { return potential.value(field) - density; };
  for (int strides = 1; strides <= most_strides; ++strides) {
    if (excess(vacuum + strides * stride) > 0) {
      return root_between(excess, vacuum, vacuum + strides * stride);
    }
  }
  return std::nullopt;
}

/// ω of a uniform field about the vacuum, from π/ω = ∫ dφ / √(2 (density − V)).
std::optional<double> swing_frequency(const Potential& potential, const Vacuum& vacuum,
                                      double density) {
  constexpr int nodes = 24;
  const double down = vacuum.field - vacuum.barrier_below;
  const double up = vacuum.barrier_above - vacuum.field;
  const auto low =
      turning_point(potential, vacuum.field, std::isfinite(down) ? -down : -up, density);
  const auto high = turning_point(potential, vacuum.field, std::isfinite(up) ? up : down, density);
  if (!low || !high) {
    return std::nullopt;
  }
  double sum = 0;
  for (int node = 0; node < nodes; ++node) {
    const double angle = std::numbers::pi * (node + 0.5) / nodes;
    const double field = std::lerp(*low, *high, (1 - std::cos(angle)) / 2);
    sum += (*high - *low) / 2 * std::sin(angle) / std::sqrt(2 * (density - potential.value(field)));
  }
  return nodes / sum;
}

}  // namespace

Basin::Basin(const StaticKink& kink, const Vacuum& vacuum) : vacuum_(vacuum) {
  below_ = explore(kink, vacuum.barrier_below);
  above_ = explore(kink, vacuum.barrier_above);
  if (vacuum.mass * length_ > 1) {
    length_ = 1 / vacuum.mass;
  }
  softenings_.push_back(1 / (length_ * length_));
  for (int step = 1; step < densities; ++step) {
    const double density = depth_ * std::exp2(-step / densities_per_octave);
    const double omega = swing_frequency(kink.potential(), vacuum, density).value_or(0);
    softenings_.push_back((vacuum.mass - omega) * (vacuum.mass + omega));
  }
}

Basin::Exit Basin::explore(const StaticKink& kink, double barrier) {
  if (!std::isfinite(barrier)) {
    return {barrier};
  }
  const double field = vacuum_.field;
  depth_ = std::min(depth_, kink.potential().value(barrier));
  length_ = std::min(length_, core_length(kink.potential(), field, barrier));
  if (barrier > kink.low().field && barrier < kink.high().field) {
    pair_energy_ = std::min(pair_energy_, 2 * kink.mass());
    return {barrier, &kink};
  }
  const auto next = vacuum_beyond(kink.potential(), field, barrier);
  if (const auto decay_field = decay_field_beyond(kink.potential(), field, barrier, next)) {
    pair_energy_ = std::min(pair_energy_, 2 * mass_between(kink.potential(), field, *decay_field));
    return {barrier, nullptr, decay_field};
  }
  if (!next) {
    return {barrier};
  }
  try {
    const StaticKink& neighbour =
        kink.model().kink_between(std::min(field, *next), std::max(field, *next));
    pair_energy_ = std::min(pair_energy_, 2 * neighbour.mass());
    return {barrier, &neighbour};
  } catch (const KeyError&) {
    // Nothing can be said of a field that goes where no kink can be computed.
    pair_energy_ = std::min(pair_energy_, 2 * mass_between(kink.potential(), field, *next));
    return {barrier, nullptr, std::midpoint(barrier, *next)};
  }
}

// Below the table it falls in proportion to the density.
double Basin::softening(double density) const {
  const double place = std::max(0.0, densities_per_octave * std::log2(depth_ / density));
  if (!(place < densities - 1)) {
    return softenings_.back() * std::exp2((densities - 1 - place) / densities_per_octave);
  }
  const auto step = static_cast<std::size_t>(place);
  return std::lerp(softenings_[step], softenings_[step + 1], place - step);
}

}  // namespace kinksweep
