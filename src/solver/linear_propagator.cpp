#include "solver/linear_propagator.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace kinksweep {
namespace {

// Even in the offset, so only offsets ≥ 0 are held.
using Response = std::vector<double>;

double absolute_sum(const Response& response, int support) {
  double total = std::abs(response[0]);
  for (int offset = 1; offset <= support; ++offset) {
    total += 2 * std::abs(response[offset]);
  }
  return total;
}

}  // namespace

LinearPropagator::LinearPropagator(double mass_squared, const Scheme& scheme, int steps)
    : coupling_(scheme.coupling), mass_term_(scheme.dt * scheme.dt * mass_squared) {
  Response oldest(steps + 2);
  Response middle(steps + 2);
  Response newest(steps + 2);
  Response accumulated(steps + 2);
  newest[0] = 1;
  int support = 0;
  for (int step = 0; step < steps; ++step) {
    for (int offset = 0; offset <= support; ++offset) {
      accumulated[offset] += newest[offset];
    }
    motion_gain_ = std::max(motion_gain_, absolute_sum(newest, support));
    kick_gain_ = std::max(kick_gain_, absolute_sum(accumulated, support));

    oldest.swap(middle);
    middle.swap(newest);
    support += std::abs(middle[support]) > 1e-30 ? 1 : 0;
    for (int offset = 0; offset <= support; ++offset) {
      const double bend = middle[std::abs(offset - 1)] - 2 * middle[offset] + middle[offset + 1];
      newest[offset] =
          2 * middle[offset] - oldest[offset] + coupling_ * bend - mass_term_ * middle[offset];
    }
  }
  while (support > 1 && std::abs(newest[support]) < 1e-17) {
    --support;
  }
  reach_ = support;
}

// u_k − u₀ = U_{k−1} ∗ (u₀ − u₋₁) + (U₀ + … + U_{k−1}) ∗ (M − 2) u₀, and a convolution is at
// most the sum of its absolute weights times the largest value.
double LinearPropagator::excursion(const Extremes& nearby) const {
  const double kick = coupling_ * nearby.bend + mass_term_ * std::max(-nearby.low, nearby.high);
  return motion_gain_ * nearby.motion + kick_gain_ * kick;
}

}  // namespace kinksweep
