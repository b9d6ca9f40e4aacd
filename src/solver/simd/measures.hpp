#pragma once

#include "solver/simd/forces.hpp"

namespace kinksweep::KINKSWEEP_ISA {

inline void survey(const double* now, const double* before, int cells, Extremes* extremes) {
  for (long cell = 0; cell < cells; ++cell) {
    Row low = load_unaligned(now + cell * cell_sites);
    Row high = low;
    Row motion = {};
    Row bend = {};
    for (long i = cell * cell_sites; i < (cell + 1) * cell_sites; i += lanes) {
      const Row u = load_unaligned(now + i);
      const Row change = u - load_unaligned(before + i);
      const Row curve =
          mul_add(broadcast(-2), u, load_unaligned(now + i - 1) + load_unaligned(now + i + 1));
      low = smaller(low, u);
      high = larger(high, u);
      motion = larger(motion, magnitude(change));
      bend = larger(bend, magnitude(curve));
    }
    extremes[cell] = {-largest_lane(-low), largest_lane(high), largest_lane(motion),
                      largest_lane(bend)};
  }
}

inline double group_mean(const double* values) {
  static_assert(group_sites == 8);
  using Pair [[gnu::vector_size(2 * sizeof(double))]] = double;
  const auto pair = [values](int first) { return Pair{values[first], values[first + 1]}; };
  const Pair sums = (pair(0) + pair(2)) + (pair(4) + pair(6));
  return (sums[0] + sums[1]) / group_sites;
}

inline Row forecast_peak(Forecaster forecaster, const double* field, const double* motion) {
  Row forecasts[forecast_times] = {};
  for (long distance = 0; distance <= forecaster.reach; ++distance) {
    const ForecastWeights& weights = forecaster.weights[distance];
    const Row fields = load_unaligned(field - distance) + load_unaligned(field + distance);
    const Row motions = load_unaligned(motion - distance) + load_unaligned(motion + distance);
#pragma GCC unroll 8
    for (int time = 0; time < forecast_times; ++time) {
      forecasts[time] = mul_add(broadcast(weights.field[time]), fields,
                                mul_add(broadcast(weights.motion[time]), motions, forecasts[time]));
    }
  }
  Row peak = magnitude(load_unaligned(field));
#pragma GCC unroll 8
  for (const Row forecast : forecasts) {
    peak = larger(peak, magnitude(forecast));
  }
  return peak;
}

inline void forecast_peaks(Forecaster forecaster, FlatLevels flat, double shift, double* room,
                           double* peaks) {
  constexpr long cell_groups = cell_sites / group_sites;
  const long groups = flat.sites / group_sites;
  double* field = room + forecaster.reach;
  double* motion = field + groups + 2L * forecaster.reach;
  for (long group = -forecaster.reach; group < groups + forecaster.reach; ++group) {
    const double mean = group_mean(flat.now + group * group_sites);
    field[group] = mean + shift;
    motion[group] = mean - group_mean(flat.before + group * group_sites);
  }
  for (long cell = 0; cell < groups / cell_groups; ++cell) {
    Row peak = {};
    for (long group = cell * cell_groups; group < (cell + 1) * cell_groups; group += lanes) {
      peak = larger(peak, forecast_peak(forecaster, field + group, motion + group));
    }
    peaks[cell] = largest_lane(peak);
  }
}

/// The energy half way between the two levels, in the form that the scheme conserves exactly
/// wherever V is quadratic.
template <class Force>
void staggered_energy(const Force force, const Spacings& spacings, FlatLevels flat, double shift,
                      double* density) {
  const double* now = flat.now;
  const double* before = flat.before;
  const double per_dt2 = 1 / (spacings.dt * spacings.dt);
  const double per_dx2 = 1 / (spacings.dx * spacings.dx);
#pragma omp simd
  for (long i = 0; i < flat.sites; ++i) {
    const double u = now[i] + shift;
    const double old = before[i] + shift;
    const double change = now[i] - before[i];
    const double stretch = mul_add(now[i + 1] - now[i], before[i + 1] - before[i],
                                   (now[i] - now[i - 1]) * (before[i] - before[i - 1]));
    const double motion = mul_add(per_dt2 / 2, change, (force.slope(old) - force.slope(u)) / 4);
    const double potential = (force.potential(u) + force.potential(old)) / 2;
    density[i] = mul_add(change, motion, mul_add(per_dx2 / 4, stretch, potential));
  }
}

inline void energy_density(const ForceView& view, const Spacings& spacings, FlatLevels flat,
                           double shift, double* density) {
  with_force(view, {},
             [&](const auto& force) { staggered_energy(force, spacings, flat, shift, density); });
}

/// dt²/12 (φ_tt² + φ_tx² + V″ φ_t²), half way between the two levels.
template <class Force>
void staggered_shortfall(const Force force, const Spacings& spacings, FlatLevels flat, double shift,
                         double* density) {
  const double* now = flat.now;
  const double* before = flat.before;
  const double dt2 = spacings.dt * spacings.dt;
  const double per_dx2 = 1 / (spacings.dx * spacings.dx);
#pragma omp simd
  for (long i = 0; i < flat.sites; ++i) {
    const double slope = force.slope(now[i] + shift);
    const double old_slope = force.slope(before[i] + shift);
    const double bend = mul_add(-2.0, now[i], now[i - 1] + now[i + 1]) * per_dx2;
    const double old_bend = mul_add(-2.0, before[i], before[i - 1] + before[i + 1]) * per_dx2;
    const double change = now[i] - before[i];
    const double to_right = now[i + 1] - before[i + 1] - change;
    const double to_left = now[i - 1] - before[i - 1] - change;
    const double shear = mul_add(to_right, to_right, to_left * to_left) * (per_dx2 / 2);
    density[i] = mul_add(dt2 * (bend - slope), old_bend - old_slope,
                         mul_add(slope - old_slope, change, shear)) *
                 (1.0 / 12);
  }
}

inline void energy_shortfall(const ForceView& view, const Spacings& spacings, FlatLevels flat,
                             double shift, double* density) {
  with_force(view, {}, [&](const auto& force) {
    staggered_shortfall(force, spacings, flat, shift, density);
  });
}

inline double sum(const double* values, int count) {
  constexpr int chains = 4 * max_lanes;
  double partial[chains] = {};
  int done = 0;
  for (; done + chains <= count; done += chains) {
#pragma omp simd
    for (int chain = 0; chain < chains; ++chain) {
      partial[chain] += values[done + chain];
    }
  }
  double total = 0;
  for (const double part : partial) {
    total += part;
  }
  for (; done < count; ++done) {
    total += values[done];
  }
  return total;
}

}  // namespace kinksweep::KINKSWEEP_ISA
