#include "measure/objects/lump_finder.hpp"

#include <algorithm>
#include <cmath>

#include "initial/initial_data.hpp"
#include "measure/objects/oscillon_finder.hpp"

namespace kinksweep {
namespace {

/// Radiation under this share of the barrier's height could not climb it if two such waves met.
constexpr double harmless_density = 0.25;

bool is_in_basin(const Vacuum& vacuum, double field) {
  return field > vacuum.barrier_below && field < vacuum.barrier_above;
}

Lump lump_between(const VacuumChain& chain, int left, int right, Interval core) {
  Lump lump{.left = left, .right = right, .core = core};
  if (left == right) {
    lump.radius_left = lump.radius_right = least_oscillon_radius(chain.basin(left));
  } else {
    lump.type = &chain.kink_between(left, right);
    lump.radius_left = lump.side(-1).radius;
    lump.radius_right = lump.side(1).radius;
  }
  return lump;
}

/// Each stretch over which the field is out of the basins of the true vacua: a kink if it ends in
/// the next basin, and an oscillon or a bubble of false vacuum if it comes back to the same one.
std::optional<std::vector<Lump>> excursions(const Slice& slice, const VacuumChain& chain,
                                            const LumpSearch& search) {
  const std::vector<double>& field = slice.profile().field;
  const auto vacuum = [&](int place) { return chain.basin(place).vacuum(); };
  if (!is_in_basin(vacuum(search.left), field.front()) ||
      !is_in_basin(vacuum(search.right), field.back())) {
    return std::nullopt;
  }
  // Between two sites the field is taken as straight, and may cross several barriers.
  const auto crossing = [&](int site, double level) {
    return slice.x(site - (field[site] - level) / (field[site] - field[site - 1]));
  };
  std::vector<Lump> lumps;
  int place = search.left;
  for (int site = 1; site < slice.size();) {
    const Vacuum here = vacuum(place);
    if (is_in_basin(here, field[site])) {
      site = static_cast<int>(
          std::find_if_not(field.begin() + site, field.end(),
                           [&](double value) { return is_in_basin(here, value); }) -
          field.begin());
      continue;
    }
    const int way = field[site] > here.field ? 1 : -1;
    const double exit = way > 0 ? here.barrier_above : here.barrier_below;
    double entry = way * infinity;
    if (place + way >= chain.lowest() && place + way <= chain.highest()) {
      entry = way > 0 ? vacuum(place + 1).barrier_below : vacuum(place - 1).barrier_above;
    }
    const double from = crossing(site, exit);
    while (way * (field[site] - exit) >= 0 && way * (field[site] - entry) <= 0) {
      ++site;
    }
    const bool returns = way * (field[site] - exit) < 0;
    const double to = std::max(from, crossing(site, returns ? exit : entry));
    lumps.push_back(lump_between(chain, place, returns ? place : place + way, {from, to}));
    place = lumps.back().right;
  }
  return lumps;
}

class Merger {
 public:
  Merger(const Slice& slice, const VacuumChain& chain, const LumpSearch& search,
         std::vector<Lump>& lumps)
      : slice_(slice), chain_(chain), search_(search), lumps_(lumps) {}

  /// Joins lumps until none belong together, the closest first.
  void run() {
    while (join_closest()) {
    }
  }

  /// Half way to the neighbours of the lumps from `first` to `last`.
  [[nodiscard]] Interval bounds(std::size_t first, std::size_t last) const {
    return {first == 0 ? slice_.span().from : gap(first - 1, first).middle(),
            last + 1 == lumps_.size() ? slice_.span().to : gap(last, last + 1).middle()};
  }

 private:
  [[nodiscard]] Interval gap(std::size_t first, std::size_t last) const {
    return {lumps_[first].core.to, lumps_[last].core.from};
  }

  [[nodiscard]] Lump joined(std::size_t first, std::size_t last) const {
    const Lump& left = lumps_[first];
    const Lump& right = lumps_[last];
    Lump lump = lump_between(chain_, left.left, right.right, left.core.joined(right.core));
    if (!lump.is_kink()) {
      lump.radius_left = std::max(lump.radius_left, left.radius_left);
      lump.radius_right = std::max(lump.radius_right, right.radius_right);
    }
    lump.weigh(slice_, bounds(first, last));
    return lump;
  }

  [[nodiscard]] bool belong_together(std::size_t first, std::size_t last) const {
    const Lump& left = lumps_[first];
    const Lump& right = lumps_[last];
    if (left.charge() * right.charge() > 0) {
      return false;
    }
    const auto half_width_of = [&](const Lump& lump, int facing) {
      return lump.is_kink() ? lump.side(facing).half_width : 2 * chain_.basin(lump.left).length();
    };
    const double touching = half_width_of(left, 1) + half_width_of(right, -1);
    const bool may_bind = search_.binding_share && left.is_kink() && right.is_kink();
    if (!may_bind && gap(first, last).length() > touching) {
      return false;
    }
    const Content both = joined(first, last).content;
    return gap(first, last).length() * lorentz_factor(both.velocity()) < touching ||
           (may_bind && both.rest_energy() + 2 * left.side(-1).energy_beyond <
                            *search_.binding_share * 2 * left.mass());
  }

  // Neighbours are candidates, and so are neighbouring kinks with only oscillons between them.
  bool join_closest() {
    std::optional<std::pair<std::size_t, std::size_t>> best;
    const auto consider = [&](std::size_t first, std::size_t last) {
      if ((!best || gap(first, last).length() < gap(best->first, best->second).length()) &&
          belong_together(first, last)) {
        best = {first, last};
      }
    };
    std::optional<std::size_t> last_kink;
    for (std::size_t index = 0; index < lumps_.size(); ++index) {
      if (index > 0) {
        consider(index - 1, index);
      }
      if (lumps_[index].is_kink()) {
        if (last_kink && *last_kink + 1 < index) {
          consider(*last_kink, index);
        }
        last_kink = index;
      }
    }
    if (best) {
      lumps_[best->first] = joined(best->first, best->second);
      lumps_.erase(lumps_.begin() + best->first + 1, lumps_.begin() + best->second + 1);
    }
    return best.has_value();
  }

  const Slice& slice_;
  const VacuumChain& chain_;
  const LumpSearch& search_;
  std::vector<Lump>& lumps_;
};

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

/// Calls visit(interval, vacuum) for each gap between the windows, and for the two ends.
void each_gap(const Slice& slice, const std::vector<Lump>& lumps, int vacuum, auto&& visit) {
  double from = slice.span().from;
  for (const Lump& lump : lumps) {
    visit(Interval{from, lump.window.from}, vacuum);
    from = lump.window.to;
    vacuum = lump.right;
  }
  visit(Interval{from, slice.span().to}, vacuum);
}

}  // namespace

std::optional<Lumps> find_lumps(const Slice& slice, const VacuumChain& chain,
                                const LumpSearch& search) {
  auto strong = excursions(slice, chain, search);
  if (!strong) {
    return std::nullopt;
  }
  Merger merger(slice, chain, search, *strong);
  merger.run();
  for (std::size_t index = 0; index < strong->size(); ++index) {
    Lump& lump = (*strong)[index];
    if (lump.is_kink()) {
      lump.weigh(slice, merger.bounds(index, index));
    } else {
      weigh_oscillon(lump, slice, merger.bounds(index, index), chain.basin(lump.left));
    }
  }

  Lumps lumps{.found = *strong};
  each_gap(slice, *strong, search.left, [&](Interval gap, int vacuum) {
    const std::vector<Lump> oscillons = find_oscillons(slice, gap, chain, vacuum);
    lumps.found.insert(lumps.found.end(), oscillons.begin(), oscillons.end());
  });
  std::ranges::sort(lumps.found, {}, [](const Lump& lump) { return lump.core.from; });

  each_gap(slice, lumps.found, search.left, [&](Interval gap, int vacuum) {
    const Basin& basin = chain.basin(vacuum);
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
