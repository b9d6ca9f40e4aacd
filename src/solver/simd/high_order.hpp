#pragma once

#include "solver/simd/forces.hpp"

// Eighth-order differences on flat arrays of φ and its rate.

namespace kinksweep::KINKSWEEP_ISA {

/// The window holds a row for every offset of the stencil. Moving on, it keeps those that it can.
template <class Force>
double kick_and_drift(const Force force, const Stage stage, double center, Phase phase) {
  constexpr int width = 2 * difference_reach + 1;
  Row weights[difference_reach + 1];
  for (int distance = 1; distance <= difference_reach; ++distance) {
    weights[distance] = broadcast(stage.kick_per_dx2 * second_difference[distance]);
  }
  // The drive takes u = φ − center, and the neighbours are φ.
  const Row offset = broadcast(stage.kick_per_dx2 * second_difference[0] * center);
  Row window[width] = {};
  for (int place = lanes; place < width; ++place) {
    window[place] = load_unaligned(phase.field + place - lanes - difference_reach);
  }
  Peak peak;
#pragma GCC unroll 2
  for (long site = 0; site < phase.sites; site += lanes) {
#pragma GCC unroll 9
    for (int place = 0; place < width; ++place) {
      window[place] = place + lanes < width
                          ? window[place + lanes]
                          : load_unaligned(phase.field + site + place - difference_reach);
    }
    const Row* around = window + difference_reach;
    Row& rate = *rows_of(phase.rate + site);
    Row next = Force::bounded ? rate + offset : rate;
#pragma GCC unroll 4
    for (int distance = difference_reach; distance > 0; --distance) {
      next = mul_add(weights[distance], around[-distance] + around[distance], next);
    }
    const Row u = Force::bounded ? around[0] - center : around[0];
    next = force.drive(u, -next);
    rate = next;
    *rows_of(phase.next_field + site) = mul_add(broadcast(stage.drift), next, around[0]);
    if constexpr (Force::bounded) {
      peak.include(u);
    }
  }
  return peak.value();
}

inline double take_stage(const ForceView& view, const Stage& stage, Phase phase) {
  return with_smooth_force(
      view, {stage.kick_per_dx2 * second_difference[0], stage.kick},
      [&](const auto& force) { return kick_and_drift(force, stage, view.center, phase); });
}

inline void damp(const double* retention, double* rate, double* loss, int sites) {
#pragma omp simd
  for (long i = 0; i < sites; ++i) {
    const double kept = retention[i] * rate[i];
    loss[i] = mul_add(rate[i] - kept, (rate[i] + kept) / 2, loss[i]);
    rate[i] = kept;
  }
}

inline Range coasting_range(const double* field, const double* rate, int sites, double time) {
  Row low = load_unaligned(field);
  Row high = low;
  for (long site = 0; site < sites; site += lanes) {
    const Row travel = time * magnitude(load_unaligned(rate + site));
    low = smaller(low, load_unaligned(field + site) - travel);
    high = larger(high, load_unaligned(field + site) + travel);
  }
  return {-largest_lane(-low), largest_lane(high)};
}

template <class Force>
void smooth_energy(const Force force, double center, double dx, PhaseDensity sites) {
  const double* field = sites.field;
#pragma omp simd
  for (long i = 0; i < sites.sites; ++i) {
    double difference = 0;
#pragma GCC unroll 4
    for (int distance = 1; distance <= difference_reach; ++distance) {
      difference = mul_add(first_difference[distance], field[i + distance] - field[i - distance],
                           difference);
    }
    const double gradient = difference * (1 / dx);
    sites.gradient[i] = gradient;
    sites.density[i] = mul_add(0.5, mul_add(gradient, gradient, sites.rate[i] * sites.rate[i]),
                               force.potential(field[i] - center));
  }
}

inline void phase_density(const ForceView& view, double dx, PhaseDensity sites) {
  with_smooth_force(view, {},
                    [&](const auto& force) { smooth_energy(force, view.center, dx, sites); });
}

}  // namespace kinksweep::KINKSWEEP_ISA
