#pragma once

#include "solver/simd/forces.hpp"

// The paper's scheme for any force, with η = Γ dt / 2:
//   (1 + η) u⁺ = 2u − (1 − η) u⁻ + (dt/dx)² (u_left − 2u + u_right) − dt² V′(u)

namespace kinksweep::KINKSWEEP_ISA {

/// Overwrites u⁻ with u⁺, and raises `peak` to the largest |u⁺| if the force has bounds.
template <bool damped, class Force>
[[gnu::always_inline]] inline void general_step(const Force& force, Row coupling, Strip strip,
                                                StripDamping damping, Peak& peak) {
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
      peak.include(next);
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
  Peak peak;
  for (int count = 0; count < steps; ++count) {
    join_lanes_between_mirrors(rows_of(strip.now), rows);
    general_step<damped>(force, broadcast(coupling), strip, damping, peak);
    strip = {strip.before, strip.now, strip.sites};
    probe.values[count] = strip.now[probed];
  }
  return peak.value();
}

/// The drive of φ⁴ in units of the field that make its cubic term −u³, which saves one of the four
/// multiplications of a step.
struct UnitCubic {
  static constexpr bool bounded = false;
  double self;

  [[nodiscard]] Row drive(Row u, Row old) const {
    return mul_add(mul_add(-u, u, broadcast(self)), u, -old);
  }
};

inline void scale(double* values, long count, double factor) {
#pragma omp simd
  for (long i = 0; i < count; ++i) {
    values[i] *= factor;
  }
}

inline void unit_cubic_steps(const ForceView& view, const Spacings& spacings, Strip strip,
                             int steps, Probe probe) {
  const DriveWeights weights = weights_of(spacings);
  const double unit = __builtin_sqrt(weights.kick * view.coefficients[3]);
  scale(strip.now, strip.sites, unit);
  scale(strip.before, strip.sites, unit);
  general_steps<false>(UnitCubic{weights.self - weights.kick * view.coefficients[1]},
                       spacings.coupling, strip, {}, steps, probe);
  scale(strip.now, strip.sites, 1 / unit);
  scale(strip.before, strip.sites, 1 / unit);
  scale(probe.values, steps, 1 / unit);
}

inline double step(const ForceView& view, const Spacings& spacings, Strip strip,
                   const StripDamping* damping, int steps, Probe probe) {
  constexpr int steps_that_repay_scaling = 16;
  if (view.kind == ForceView::Kind::odd_polynomial && view.terms == 4 && view.coefficients[3] > 0 &&
      damping == nullptr && steps >= steps_that_repay_scaling) {
    unit_cubic_steps(view, spacings, strip, steps, probe);
    return 0;
  }
  return with_force(view, weights_of(spacings), [&](const auto& force) {
    return damping != nullptr
               ? general_steps<true>(force, spacings.coupling, strip, *damping, steps, probe)
               : general_steps<false>(force, spacings.coupling, strip, {}, steps, probe);
  });
}

}  // namespace kinksweep::KINKSWEEP_ISA
