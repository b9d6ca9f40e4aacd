#include "measure/objects/lump_finder.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "measure/objects/merging.hpp"
#include "measure/objects/oscillon_finder.hpp"

namespace kinksweep {
namespace {

/// Radiation under this share of the barrier's height could not climb it if two such waves met.
constexpr double harmless_density = 0.25;

Lump kink_from(const Basin& left, int direction, Interval core) {
  const KinkType& type = kink_type_of(*left.exit(direction).kink);
  const KinkSide& right = type.end(direction);
  return {&left, &right.basin, core, type.end(-direction).radius, right.radius, &type, direction};
}

/// Each stretch over which the field is out of the basins of the true vacua: a kink if it ends in
/// the next basin, and an oscillon or a bubble of false vacuum if it comes back to the same one.
std::optional<std::vector<Lump>> excursions(const Slice& slice, const LumpSearch& search) {
  const std::vector<double>& field = slice.profile().field;
  if (!search.left->holds(field.front()) || !search.right->holds(field.back())) {
    return std::nullopt;
  }
  // Between two sites the field is taken as straight, and may cross several barriers.
  const auto crossing = [&](int site, double level) {
    return slice.x(site - (field[site] - level) / (field[site] - field[site - 1]));
  };
  std::vector<Lump> lumps;
  const Basin* vacuum = search.left;
  for (int site = 1;;) {
    const Basin& basin = *vacuum;
    while (site < slice.size() && basin.holds(field[site])) {
      ++site;
    }
    if (site == slice.size()) {
      return lumps;
    }
    const int way = field[site] > basin.vacuum().field ? 1 : -1;
    const auto& [exit, kink, decay_field] = basin.exit(way);
    const double entry = kink == nullptr ? way * infinity
                         : way > 0       ? kink->high().barrier_below
                                         : kink->low().barrier_above;
    const double from = crossing(site, exit);
    while (way * (field[site] - exit) >= 0 && way * (field[site] - entry) <= 0) {
      ++site;
    }
    const bool returns = way * (field[site] - exit) < 0;
    const Interval core{from, std::max(from, crossing(site, returns ? exit : entry))};
    lumps.push_back(returns ? oscillon_in(vacuum, core) : kink_from(basin, way, core));
    vacuum = lumps.back().right;
  }
}

// The energy moves right and left with the densities R, L = (ε ± p) / 2, and only R to the left of
// L can meet it. W² = 8 ∬ R(x) L(y) over x < y is the squared rest energy of one lump, and twice
// that of two pulses that converge. It leaves out pulses that recede, which in a massless vacuum
// stay dense for ever.
double converging_energy(const Slice& slice, const std::vector<Interval>& pulses) {
  const Profile& profile = slice.profile();
  double rightwards = 0;
  double sum = 0;
  for (const Interval& pulse : pulses) {
    for (int site = slice.site_at(pulse.from); site <= slice.site_at(pulse.to); ++site) {
      rightwards += (profile.energy_density[site] + slice.momentum_density(site)) / 2;
      sum += rightwards * (profile.energy_density[site] - slice.momentum_density(site)) / 2;
    }
  }
  return std::sqrt(8 * std::max(0.0, sum)) * profile.spacing;
}

}  // namespace

std::optional<Lumps> find_lumps(const Slice& slice, const LumpSearch& search) {
  auto strong = excursions(slice, search);
  if (!strong) {
    return std::nullopt;
  }
  merge_and_weigh(*strong, slice, slice.span(), search.binding_share);
  std::vector<Lump> kinks;
  std::ranges::copy_if(*strong, std::back_inserter(kinks), &Lump::is_kink);

  // A wide bion may be over the barrier in one place while it passes the vacuum in another.
  Lumps lumps{.found = kinks};
  const auto sort = [](std::vector<Lump>& some) {
    std::ranges::sort(some, {}, [](const Lump& lump) { return lump.core.middle(); });
  };
  each_gap(slice, kinks, search.left, [&](Interval gap, const Basin* vacuum) {
    std::vector<Lump> found = find_swinging_lumps(slice, gap, vacuum, search.least_energy);
    std::ranges::copy_if(*strong, std::back_inserter(found), [&](const Lump& lump) {
      return !lump.is_kink() && lump.core.from >= gap.from && lump.core.to <= gap.to;
    });
    sort(found);
    merge_and_weigh(found, slice, gap, search.binding_share);
    lumps.found.insert(lumps.found.end(), found.begin(), found.end());
  });
  sort(lumps.found);

  each_gap(slice, lumps.found, search.left, [&](Interval gap, const Basin* vacuum) {
    const Basin& basin = *vacuum;
    const double skirt = least_oscillon_radius(basin);
    std::vector<Interval> pulses =
        dense_stretches(slice, gap, harmless_density * basin.depth(), 2 * skirt);
    for (Interval& pulse : pulses) {
      pulse = pulse.widened(skirt).within(gap);
    }
    if (converging_energy(slice, pulses) > basin.pair_energy() / 2) {
      const Interval all = pulses.front().joined(pulses.back());
      lumps.dense_radiation = all.joined(lumps.dense_radiation.value_or(all));
    }
  });
  return lumps;
}

}  // namespace kinksweep
