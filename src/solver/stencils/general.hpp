#pragma once

#include "solver/stencils/forces.hpp"

// The paper's scheme for any force, with η = Γ dt / 2:
//   (1 + η) u⁺ = 2u − (1 − η) u⁻ + (dt/dx)² (u_left − 2u + u_right) − dt² V′(u)

namespace kinksweep::KINKSWEEP_ISA {

/// Overwrites u⁻ with u⁺, and returns the largest |u⁺| if the force has bounds.
template <bool damped, class Force>
double general_step(const Force force, double coupling, const double* now, double* before,
                    long sites, StripDamping damping) {
  double peak = 0;
#pragma omp simd reduction(max : peak)
  for (long i = 0; i < sites; ++i) {
    const double neighbours = now[i - lanes] + now[i + lanes];
    const double old = before[i];
    double next = mul_add(coupling, neighbours, force.drive(now[i], old));
    if constexpr (damped) {
      const double free_motion = next - old;
      damping.squared_motion[i] = mul_add(free_motion, free_motion, damping.squared_motion[i]);
      next = mul_add(damping.retention[i], free_motion, old);
    }
    before[i] = next;
    if constexpr (Force::bounded) {
      peak = larger(peak, magnitude(next));
    }
  }
  return peak;
}

template <bool damped, class Force>
double general_steps(const Force& force, double coupling, Strip strip, StripDamping damping,
                     int steps, Probe probe) {
  const long rows = strip.sites / lanes;
  const long probed = probe.site % rows * lanes + probe.site / rows;
  double peak = 0;
  for (int count = 0; count < steps; ++count) {
    join_lanes<1>(strip.now, strip.sites);
    strip.now[-lanes] = strip.now[lanes];
    strip.now[strip.sites + lanes - 1] = strip.now[strip.sites - lanes - 1];
    peak = larger(
        peak, general_step<damped>(force, coupling, strip.now, strip.before, strip.sites, damping));
    strip = {strip.before, strip.now, strip.sites};
    probe.values[count] = strip.now[probed];
  }
  return peak;
}

inline double step(const ForceView& view, const Scheme& scheme, Strip strip,
                   const StripDamping* damping, int steps, Probe probe) {
  return with_force(view, scheme, [&](const auto& force) {
    return damping != nullptr
               ? general_steps<true>(force, scheme.coupling, strip, *damping, steps, probe)
               : general_steps<false>(force, scheme.coupling, strip, {}, steps, probe);
  });
}

}  // namespace kinksweep::KINKSWEEP_ISA
