#include "measure/objects/oscillon_finder.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "initial/initial_data.hpp"

namespace kinksweep {
namespace {

// Lengths are in units of 1/κ, for an energy density that falls as sech² κx.
constexpr double inner_radius = 1;
constexpr double longest_core = 6;
/// The share of the energy within the inner radius of the core: 0.95 for an oscillon, and about 0.5
/// for a train of waves.
constexpr double least_compactness = 0.75;
/// A lump with under half of an oscillon's width, at the same height, disperses.
constexpr double least_weight = 0.5;
/// From this κ on, in units of the basin's length, the lump is too strong to be radiation.
constexpr double strong_decay_rate = 0.45;
/// The share of the basin's depth down to which a strong oscillon's flanks are sought.
constexpr double flank_density = 0.2;

/// The peak over `interval` of the energy density in a frame that moves at `v`.
double peak_density(const Slice& slice, Interval interval, double v) {
  const Profile& profile = slice.profile();
  double peak = 0;
  for (int site = slice.site_at(interval.from); site <= slice.site_at(interval.to); ++site) {
    const double energy = profile.energy_density[site];
    const double pressure = profile.rate[site] * profile.rate[site] +
                            profile.gradient[site] * profile.gradient[site] - energy;
    peak = std::max(peak, energy - 2 * v * slice.momentum_density(site) + v * v * pressure);
  }
  return peak / (1 - v * v);
}

std::optional<Lump> oscillon_in(const Slice& slice, Interval stretch, Interval gap,
                                const Basin& basin) {
  const Interval around = stretch.widened(slice.profile().spacing / 4);
  const auto dense = dense_stretches(slice, around, peak_density(slice, around, 0) / 2, infinity);
  const Interval core = dense.at(0);
  const double v = slice.content(core.widened(2 * basin.length()).within(gap)).velocity();
  const double density = peak_density(slice, core, v);
  const auto decay_rate = basin.oscillon_decay_rate(density);
  if (!decay_rate || core.from <= gap.from || core.to >= gap.to) {
    return std::nullopt;
  }
  const double unit = 1 / (*decay_rate * lorentz_factor(v));
  const Content all = slice.content(core.widened(oscillon_radius * unit).within(gap));
  const Content inner = slice.content(core.widened(inner_radius * unit).within(gap));
  // A bion is a kink and an antikink for a part of its swing, and as wide as both.
  const bool is_bion = density > basin.depth() && inner.rest_energy() > basin.pair_energy() / 2;
  if (core.length() > (is_bion ? 2 : 1) * longest_core * unit ||
      inner.energy < least_compactness * all.energy ||
      inner.rest_energy() < least_weight * 2 * std::min(density, basin.depth()) / *decay_rate) {
    return std::nullopt;
  }
  const double radius = std::max(least_oscillon_radius(basin), oscillon_radius / *decay_rate);
  return Lump{.core = core,
              .radius_left = radius,
              .radius_right = radius,
              .is_strong = *decay_rate * basin.length() > strong_decay_rate};
}

/// Oscillons that are close, or bathed in radiation, share one stretch. Only strong ones can be
/// told from the beats of a wave.
std::vector<Lump> strong_oscillons_in(const Slice& slice, Interval stretch, Interval gap,
                                      const Basin& basin) {
  const Interval around = stretch.widened(slice.profile().spacing / 4);
  const auto peaks =
      dense_stretches(slice, around, peak_density(slice, around, 0) / 2, 2 * basin.length());
  std::vector<Lump> oscillons;
  for (std::size_t index = 0; peaks.size() > 1 && index < peaks.size(); ++index) {
    const Interval own{
        index == 0 ? gap.from : (peaks[index - 1].to + peaks[index].from) / 2,
        index + 1 == peaks.size() ? gap.to : (peaks[index].to + peaks[index + 1].from) / 2};
    const auto oscillon = oscillon_in(slice, peaks[index], own, basin);
    if (oscillon && oscillon->is_strong) {
      oscillons.push_back(*oscillon);
    }
  }
  return oscillons;
}

}  // namespace

double least_oscillon_radius(const Basin& basin) { return 7 * basin.length(); }

void weigh_oscillon(Lump& lump, const Slice& slice, Interval bounds, const Basin& basin) {
  lump.weigh(slice, bounds);
  if (!lump.is_strong) {
    return;
  }
  const Interval searched = lump.window.widened(2 * lump.window.length()).within(bounds);
  Interval body = lump.core;
  for (const Interval& dense :
       dense_stretches(slice, searched, flank_density * basin.depth(), 3 * basin.length())) {
    body = dense.within(lump.core).length() >= 0 ? body.joined(dense) : body;
  }
  const double gamma = lorentz_factor(lump.content.velocity());
  const double tail = least_oscillon_radius(basin) / 2;
  lump.radius_left = std::max(lump.radius_left, gamma * (lump.core.from - body.from) + tail);
  lump.radius_right = std::max(lump.radius_right, gamma * (body.to - lump.core.to) + tail);
  lump.weigh(slice, bounds);
}

std::vector<Lump> find_oscillons(const Slice& slice, Interval gap, const VacuumChain& chain,
                                 int vacuum) {
  const Basin& basin = chain.basin(vacuum);
  std::vector<Lump> oscillons;
  // The density of a moving oscillon has troughs, which must not cut it in two.
  for (const Interval& stretch :
       dense_stretches(slice, gap, basin.least_density(), 2 * basin.length())) {
    if (const auto oscillon = oscillon_in(slice, stretch, gap, basin)) {
      oscillons.push_back(*oscillon);
    } else {
      std::ranges::copy(strong_oscillons_in(slice, stretch, gap, basin),
                        std::back_inserter(oscillons));
    }
  }
  for (std::size_t index = 0; index < oscillons.size(); ++index) {
    Interval bounds = gap;
    if (index > 0) {
      bounds.from = (oscillons[index - 1].core.to + oscillons[index].core.from) / 2;
    }
    if (index + 1 < oscillons.size()) {
      bounds.to = (oscillons[index].core.to + oscillons[index + 1].core.from) / 2;
    }
    oscillons[index].left = oscillons[index].right = vacuum;
    weigh_oscillon(oscillons[index], slice, bounds, basin);
  }
  return oscillons;
}

}  // namespace kinksweep
