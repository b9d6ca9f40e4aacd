#include "measure/energy/replay.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace kinksweep {
namespace {

/// δt/δx. Verlet's φ_t² is low by (ω δt)²/4, so this is far less than stability would allow.
constexpr double courant_number = 0.2;
/// Sites at each end that the differences cannot reach, or that feel the fixed ends.
constexpr int rim = 4;
/// Values between sites come from the polynomial through this many.
constexpr int nodes = 6;

struct Top {
  double height;
  int index;
};

/// The top of the parabola through the highest value and its two neighbours.
Top top_of(const std::vector<double>& values) {
  const auto top = std::ranges::find(values, std::ranges::max(values));
  const auto index = static_cast<int>(top - values.begin());
  if (index == 0 || index + 1 >= std::ssize(values)) {
    return {std::ranges::max(values), index};
  }
  const double bend = 2 * top[0] - top[-1] - top[1];
  return {bend > 0 ? *top + std::pow(top[1] - top[-1], 2) / (8 * bend) : *top, index};
}

struct Resampled {
  std::vector<double> field;
  std::vector<double> rate;
};

// By Lagrange's formula. A spline takes longer to evaluate than the whole replay does to run.
Resampled resampled(const Slice& slice, Interval interval, double spacing) {
  const auto count = static_cast<std::size_t>(std::ceil(interval.length() / spacing));
  Resampled samples{std::vector<double>(count), std::vector<double>(count)};
  for (std::size_t index = 0; index < count; ++index) {
    const double place = (interval.from + index * spacing - slice.x(0)) / slice.profile().spacing;
    const int first = std::clamp(static_cast<int>(place) + 1 - nodes / 2, 0, slice.size() - nodes);
    for (int node = 0; node < nodes; ++node) {
      double weight = 1;
      for (int other = 0; other < nodes; ++other) {
        weight *= other == node ? 1 : (place - first - other) * (1.0 / (node - other));
      }
      samples.field[index] += weight * slice.profile().field[first + node];
      samples.rate[index] += weight * slice.profile().rate[first + node];
    }
  }
  return samples;
}

}  // namespace

// Velocity Verlet, with differences of fourth order.
Peak replay_peak(const Potential& potential, const Slice& slice, Interval place, double duration,
                 double spacing) {
  const Interval source = place.widened(std::abs(duration) + rim * spacing)
                              .within(slice.span().widened(-slice.profile().spacing));
  if (slice.size() < nodes || source.length() < 2 * std::abs(duration) + 3 * rim * spacing) {
    return {};
  }
  auto [field, rate] = resampled(slice, source, spacing);
  const int sites = static_cast<int>(field.size());
  const int steps = static_cast<int>(std::ceil(std::abs(duration) / (courant_number * spacing)));
  const double dt = steps > 0 ? duration / steps : 0;
  const int first_watched = rim + static_cast<int>(std::abs(duration) / spacing);
  const double per_dx = 1 / (12 * spacing);
  const double per_dx2 = per_dx / spacing;

  Peak highest;
  std::vector<double> peaks;
  std::vector<double> half_kicks(sites);
  std::vector<double> densities(sites - 2 * first_watched);
  for (int step = 0; step <= steps; ++step) {
    for (int site = 2; site < sites - 2; ++site) {
      half_kicks[site] = potential.slope(field[site]);
    }
    for (int site = 2; site < sites - 2; ++site) {
      const double* at = &field[site];
      const double bend = 16 * (at[-1] + at[1]) - (at[-2] + at[2]) - 30 * at[0];
      half_kicks[site] = dt / 2 * (bend * per_dx2 - half_kicks[site]);
      rate[site] += step > 0 ? half_kicks[site] : 0;
    }
    for (int site = first_watched; site < sites - first_watched; ++site) {
      const double* at = &field[site];
      const double gradient = (8 * (at[1] - at[-1]) - (at[2] - at[-2])) * per_dx;
      densities[site - first_watched] =
          (rate[site] * rate[site] + gradient * gradient) / 2 + potential.value(at[0]);
    }
    const Top top = top_of(densities);
    peaks.push_back(top.height);
    if (top.height > highest.density) {
      highest = {top.height, source.from + (first_watched + top.index) * spacing};
    }
    for (int site = 0; site < sites; ++site) {
      rate[site] += half_kicks[site];
      field[site] += dt * rate[site];
    }
  }
  return {top_of(peaks).height, highest.x};
}

}  // namespace kinksweep
