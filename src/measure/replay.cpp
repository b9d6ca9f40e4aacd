#include "measure/replay.hpp"

#include <algorithm>
#include <boost/math/interpolators/cardinal_quintic_b_spline.hpp>
#include <cmath>
#include <vector>

namespace kinksweep {
namespace {

/// δt/δx. Verlet's φ_t² is low by (ω δt)²/4, so this is far less than stability would allow.
constexpr double courant_number = 0.2;
/// Sites at each end that the differences cannot reach, or that feel the fixed ends.
constexpr int rim = 4;
/// The spline needs this many sites, and is poor on the outer ones.
constexpr int spline_rim = 8;

/// The top of the parabola through the highest value and its two neighbours.
double interpolated_maximum(const std::vector<double>& values) {
  const auto top = std::ranges::max_element(values);
  if (top == values.begin() || top + 1 == values.end()) {
    return *top;
  }
  const double bend = 2 * top[0] - top[-1] - top[1];
  return bend > 0 ? *top + std::pow(top[1] - top[-1], 2) / (8 * bend) : *top;
}

std::vector<double> resampled(const Slice& slice, const std::vector<double>& values,
                              Interval interval, double spacing) {
  const int first = std::max(0, slice.site_at(interval.from) - spline_rim);
  const int last = std::min(slice.size() - 1, slice.site_at(interval.to) + spline_rim);
  const boost::math::interpolators::cardinal_quintic_b_spline<double> spline(
      values.data() + first, last - first + 1, slice.x(first), slice.profile().spacing);
  std::vector<double> samples;
  for (int site = 0; site * spacing < interval.length(); ++site) {
    samples.push_back(spline(interval.from + site * spacing));
  }
  return samples;
}

}  // namespace

// Velocity Verlet, with differences of fourth order.
Peak replay_peak(const Model& model, const Slice& slice, Interval place, double duration,
                 double spacing) {
  const Interval source = place.widened(std::abs(duration) + rim * spacing)
                              .within(slice.span().widened(-slice.profile().spacing));
  if (slice.size() < spline_rim || source.length() < 2 * std::abs(duration) + 3 * rim * spacing) {
    return {};
  }
  std::vector<double> field = resampled(slice, slice.profile().field, source, spacing);
  std::vector<double> rate = resampled(slice, slice.profile().rate, source, spacing);
  const int sites = static_cast<int>(field.size());
  const int steps = static_cast<int>(std::ceil(std::abs(duration) / (courant_number * spacing)));
  const double dt = steps > 0 ? duration / steps : 0;
  const int first_watched = rim + static_cast<int>(std::abs(duration) / spacing);

  Peak highest;
  std::vector<double> peaks;
  std::vector<double> densities;
  for (int step = 0; step <= steps; ++step) {
    densities.clear();
    for (int site = 2; site < sites - 2; ++site) {
      const double* at = &field[site];
      const double bend = 16 * (at[-1] + at[1]) - (at[-2] + at[2]) - 30 * at[0];
      const double half_kick = dt / 2 * (bend / (12 * spacing * spacing) - model.slope(at[0]));
      rate[site] += step > 0 ? half_kick : 0;
      if (site >= first_watched && site < sites - first_watched) {
        const double gradient = (8 * (at[1] - at[-1]) - (at[2] - at[-2])) / (12 * spacing);
        densities.push_back((rate[site] * rate[site] + gradient * gradient) / 2 +
                            model.potential(at[0]));
      }
      rate[site] += half_kick;
    }
    peaks.push_back(interpolated_maximum(densities));
    if (peaks.back() > highest.density) {
      const auto site = first_watched + (std::ranges::max_element(densities) - densities.begin());
      highest = {peaks.back(), source.from + site * spacing};
    }
    for (int site = 0; site < sites; ++site) {
      field[site] += dt * rate[site];
    }
  }
  return {interpolated_maximum(peaks), highest.x};
}

}  // namespace kinksweep
