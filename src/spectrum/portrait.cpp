#include "spectrum/portrait.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "spectrum/shape.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

constexpr int least_intervals = 1000;
constexpr double points_a_radian = 4;
constexpr double max_samples = 1e7;
// A figure ends where the kink is within this fraction of its height of the vacuum.
constexpr double visible_tail = 1e-4;
constexpr double visible_long_tail = 0.05;

std::vector<double> even_grid(double middle, double reach, int intervals) {
  std::vector<double> grid;
  for (int i = 0; i <= intervals; ++i) {
    grid.push_back(middle + reach * (2 * i - intervals) / intervals);
  }
  return grid;
}

void check_sample_count(double points, std::size_t modes) {
  if (points * (modes + 1.0) > max_samples) {
    throw InputError(
        fmt::format("{} profiles of {:.3g} points are over the limit of {:g} numbers; "
                    "give fewer values of x",
                    modes + 1, points, max_samples));
  }
}

// Even about 0, and fine enough for waves up to the heavier vacuum's mass.
std::vector<double> grid_for_modes(const StaticKink& kink, double reach, std::size_t modes) {
  const double mass = std::max(kink.low().mass, kink.high().mass);
  const double intervals =
      std::max<double>(least_intervals, 2 * std::ceil(points_a_radian * mass * reach));
  check_sample_count(intervals + 1, modes);
  return even_grid(0, reach, static_cast<int>(intervals));
}

// Room for the kink's tail, and within reason for that of the mode nearest the threshold.
double room_beside(const StaticKink& kink, const Vacuum& vacuum, double highest_omega) {
  if (vacuum.mass == 0) {
    // A tail as slow as x^(−1/3) would leave the kink a sliver of the figure.
    return std::min(tail_length(kink, vacuum, visible_long_tail),
                    10 * tail_length(kink, vacuum, 0.4));
  }
  const double tail = tail_length(kink, vacuum, visible_tail);
  const double decay = std::sqrt(vacuum.mass * vacuum.mass - highest_omega * highest_omega);
  return std::clamp(4 / decay, tail, 3 * tail);
}

template <class Function>
std::vector<double> sampled(const std::vector<double>& x, Function function) {
  std::vector<double> values(x.size());
  std::ranges::transform(x, values.begin(), function);
  return values;
}

void add_mode(WellPortrait& portrait, SampledMode mode, const Shape& shape) {
  mode.profile = sampled(portrait.x, [&](double x) { return shape(x).value; });
  portrait.modes.push_back(std::move(mode));
}

// Whether −φ(x) is a solution too, and not just the antikink.
bool has_mirror_sector(const StaticKink& kink) {
  const double low = kink.low().field;
  const double high = kink.high().field;
  const double tolerance = 1e-9 * kink.potential().value(kink.low().barrier_above);
  return std::abs(low + high) > 1e-9 * (high - low) &&
         std::ranges::all_of(even_grid((low + high) / 2, (high - low) / 2, 64), [&](double field) {
           return std::abs(kink.potential().value(field) - kink.potential().value(-field)) <
                  tolerance;
         });
}

}  // namespace

PotentialPortrait potential_portrait(const StaticKink& kink) {
  const double low = kink.low().field;
  const double high = kink.high().field;
  const double middle = has_mirror_sector(kink) ? 0 : (low + high) / 2;
  const double reach = std::max(middle - low, high - middle) + 0.4 * (high - low);
  PotentialPortrait portrait;
  for (const double field : even_grid(middle, reach, least_intervals)) {
    if (const double value = kink.potential().value(field); std::isfinite(value)) {
      portrait.field.push_back(field);
      portrait.value.push_back(value);
    }
  }
  return portrait;
}

std::vector<SectorPortrait> sector_portraits(const StaticKink& kink, const std::vector<double>& x) {
  std::vector<SectorPortrait> sectors;
  for (const double sign : {1.0, -1.0}) {
    if (sign > 0 || has_mirror_sector(kink)) {
      const double low = sign * kink.low().field + 0.0;  // Never −0.
      const double high = sign * kink.high().field + 0.0;
      sectors.push_back({low, high, sampled(x, [&](double at) { return sign * kink.field(at); })});
      sectors.push_back({high, low, sampled(x, [&](double at) { return sign * kink.field(-at); })});
    }
  }
  return sectors;
}

WellPortrait kink_portrait(const StaticKink& kink, std::vector<double> x,
                           std::vector<double> half_localized) {
  const Vacuum low = kink.low();
  const Vacuum high = kink.high();
  const std::vector<double> localized = localized_modes(kink);
  if (half_localized.empty() && has_half_localized_modes(kink)) {
    half_localized = {std::sqrt((low.mass * low.mass + high.mass * high.mass) / 2)};
  }
  const std::size_t modes = 1 + localized.size() + half_localized.size();
  if (x.empty()) {
    const double highest = localized.empty() ? 0 : localized.back();
    const double room = std::max(room_beside(kink, low, highest), room_beside(kink, high, highest));
    x = grid_for_modes(kink, std::abs(kink.center()) + room, modes);
  }
  check_sample_count(x.size(), modes);

  WellPortrait portrait{std::move(x), {}, {}, {}};
  portrait.field = sampled(portrait.x, [&](double at) { return kink.field(at); });
  portrait.well =
      sampled(portrait.field, [&](double field) { return kink.potential().curvature(field); });
  add_mode(portrait, {"zero", 0, {}, {}}, zero_mode_shape(kink));
  for (const double omega : localized) {
    add_mode(portrait, {"localized", omega, {}, {}}, localized_shape(kink, omega));
  }
  for (const double omega : half_localized) {
    add_mode(portrait, {"half-localized", omega, {}, {}}, half_localized_shape(kink, omega));
  }
  return portrait;
}

WellPortrait pair_portrait(const StaticKink& kink, Pair pair, double separation,
                           std::vector<double> x) {
  const std::vector<PairMode> modes = delocalized_modes(kink, pair, separation);
  if (x.empty()) {
    const double room =
        room_beside(kink, kink.sector().outer(pair), modes.empty() ? 0 : modes.back().omega);
    x = grid_for_modes(kink, separation / 2 + kink.separation_inset(pair) + room, modes.size());
  }
  check_sample_count(x.size(), modes.size());

  WellPortrait portrait{std::move(x), {}, {}, {}};
  portrait.field =
      sampled(portrait.x, [&](double at) { return pair_field(kink, pair, separation, at); });
  portrait.well =
      sampled(portrait.x, [&](double at) { return pair_curvature(kink, pair, separation, at); });
  for (const PairMode& mode : modes) {
    add_mode(portrait, {"delocalized", mode.omega, mode.parity, {}},
             delocalized_shape(kink, pair, separation, mode));
  }
  return portrait;
}

}  // namespace kinksweep
