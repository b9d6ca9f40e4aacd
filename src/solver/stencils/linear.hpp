#pragma once

#include "solver/stencils/forces.hpp"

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

inline void fuse(double mass_squared, const Scheme& scheme, Strip strip, int steps) {
  const Row self = broadcast(self_weight(scheme) - scheme.dt * scheme.dt * mass_squared);
  for (int done = 0; done < steps; done += fused_depth) {
    join_lanes<fused_depth>(strip.now, strip.sites);
    join_lanes<fused_depth>(strip.before, strip.sites);
    fused_sweep(self, broadcast(scheme.coupling), rows_of(strip.now), rows_of(strip.before),
                strip.sites / lanes);
  }
}

/// n steps as two convolutions (see LinearPropagator):
///   u_n = U_n ∗ u₀ − U_{n−1} ∗ u₋₁        u_{n−1} = U_{n−1} ∗ u₀ − U_{n−2} ∗ u₋₁
/// Each result overwrites the first row that it read, which no later one needs.
inline void leap(const LeapWeights& weights, Strip strip) {
  constexpr int batch = 4;
  Row* const now = rows_of(strip.now);
  Row* const before = rows_of(strip.before);
  for (long first = 0; first < strip.sites / lanes; first += batch) {
    const Row* const u = now + first + weights.reach;
    const Row* const old = before + first + weights.reach;
    Row next[batch] = {};
    Row next_before[batch] = {};
    for (long offset = weights.reach; offset >= 0; --offset) {
      const Row oldest = broadcast(weights.oldest[offset]);
      const Row middle = broadcast(weights.middle[offset]);
      const Row newest = broadcast(weights.newest[offset]);
#pragma GCC unroll 4
      for (int row = 0; row < batch; ++row) {
        const Row u_pair = u[row - offset] + u[row + offset];
        const Row old_pair = old[row - offset] + old[row + offset];
        next[row] = mul_add(-middle, old_pair, mul_add(newest, u_pair, next[row]));
        next_before[row] = mul_add(-oldest, old_pair, mul_add(middle, u_pair, next_before[row]));
      }
    }
    for (int row = 0; row < batch; ++row) {
      now[first + row] = next[row];
      before[first + row] = next_before[row];
    }
  }
}

}  // namespace kinksweep::KINKSWEEP_ISA
