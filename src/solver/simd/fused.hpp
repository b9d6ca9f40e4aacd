#pragma once

#include "solver/simd/forces.hpp"

// Where V′ = m² u, a step is three operations a site:
//   u⁺ = self · u − u⁻ + coupling · u_left + coupling · u_right

namespace kinksweep::KINKSWEEP_ISA {

/// As many steps as the registers hold: there are 32 with AVX-512 and 16 otherwise.
inline constexpr int fused_depth = lanes == 8 ? 10 : 4;
static_assert(fused_depth % 2 == 0 && fused_step_unit % fused_depth == 0);

/// Advances by fused_depth steps in one sweep. Behind the row just loaded trails a diagonal on
/// which row (front − k) takes step k, so the rows in play fit in a ring of registers.
inline void fused_sweep(Row self, Row coupling, Row* now, Row* before, long rows) {
  constexpr int ring = fused_depth + 2;
  Row level[2][ring] = {};
  for (long start = -fused_depth; start < rows + fused_depth; start += ring) {
#pragma GCC unroll 16
    for (int front = 0; front < ring; ++front) {
      const auto behind = [front](int distance) { return (front - distance + ring) % ring; };
      level[0][behind(0)] = now[start + front];
      level[1][behind(1)] = before[start + front - 1];
#pragma GCC unroll 16
      for (int k = 1; k <= fused_depth; ++k) {
        const Row* u = level[(k - 1) % 2];
        Row& next = level[k % 2][behind(k)];
        next = mul_add(self, u[behind(k)], -next);
        next = mul_add(coupling, u[behind(k + 1)], next);
        next = mul_add(coupling, u[behind(k - 1)], next);
      }
      now[start + front - fused_depth] = level[0][behind(fused_depth)];
      before[start + front - fused_depth] = level[1][behind(fused_depth)];
    }
  }
}

inline void fuse(double mass_squared, const Spacings& spacings, Strip strip, int steps) {
  const Row self = broadcast(self_weight(spacings) - spacings.dt * spacings.dt * mass_squared);
  for (int done = 0; done < steps; done += fused_depth) {
    join_lanes<fused_depth>(strip.now, strip.sites);
    join_lanes<fused_depth>(strip.before, strip.sites);
    fused_sweep(self, broadcast(spacings.coupling), rows_of(strip.now), rows_of(strip.before),
                strip.sites / lanes);
  }
}

}  // namespace kinksweep::KINKSWEEP_ISA
