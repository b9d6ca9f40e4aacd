#pragma once

#include "solver/stencils/forces.hpp"

// The paper's scheme for any force, with η = Γ dt / 2:
//   (1 + η) u⁺ = 2u − (1 − η) u⁻ + (dt/dx)² (u_left − 2u + u_right) − dt² V′(u)

namespace kinksweep::KINKSWEEP_ISA {

/// Overwrites u⁻ with u⁺, and raises `peak` to the largest |u⁺| if the force has bounds.
template <bool damped, class Force>
[[gnu::always_inline]] inline void general_step(const Force& force, Row coupling, Strip strip,
                                                StripDamping damping, Row& peak) {
  const Row* now = rows_of(strip.now);
  Row* before = rows_of(strip.before);
  Row left = now[-1];
  Row middle = now[0];
#pragma GCC unroll 4
  for (long row = 0; row < strip.sites / lanes; ++row) {
    const Row right = now[row + 1];
    const Row old = before[row];
    Row next = mul_add(coupling, left + right, force.drive(middle, old));
    if constexpr (damped) {
      const Row free_motion = next - old;
      Row& squared = rows_of(damping.squared_motion)[row];
      squared = mul_add(free_motion, free_motion, squared);
      next = mul_add(load_unaligned(damping.retention + row * lanes), free_motion, old);
    }
    before[row] = next;
    if constexpr (Force::bounded) {
      peak = larger(peak, magnitude(next));
    }
    left = middle;
    middle = right;
  }
}

template <bool damped, class Force>
double general_steps(const Force force, double coupling, Strip strip, StripDamping damping,
                     int steps, Probe probe) {
  const long rows = strip.sites / lanes;
  const long probed = probe.site % rows * lanes + probe.site / rows;
  Row peak = {};
  for (int count = 0; count < steps; ++count) {
    join_lanes<1>(strip.now, strip.sites);
    strip.now[-lanes] = strip.now[lanes];
    strip.now[strip.sites + lanes - 1] = strip.now[strip.sites - lanes - 1];
    general_step<damped>(force, broadcast(coupling), strip, damping, peak);
    strip = {strip.before, strip.now, strip.sites};
    probe.values[count] = strip.now[probed];
  }
  return largest_lane(peak);
}

inline double step(const ForceView& view, const Scheme& scheme, Strip strip,
                   const StripDamping* damping, int steps, Probe probe) {
  return with_force(view, weights_of(scheme), [&](const auto& force) {
    return damping != nullptr
               ? general_steps<true>(force, scheme.coupling, strip, *damping, steps, probe)
               : general_steps<false>(force, scheme.coupling, strip, {}, steps, probe);
  });
}

}  // namespace kinksweep::KINKSWEEP_ISA
