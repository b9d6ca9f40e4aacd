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

/// Writes the response whose second difference is the given one, less its sum at offset 0. Returns
/// that sum. It may work in place.
double integrate_twice(const Response& response, int support, Response& twice) {
  double once = 0;
  double value = 0;
  for (int offset = support; offset > 0; --offset) {
    once += response[offset];
    twice[offset] = value;
    value += once;
  }
  const double sum = response[0] + 2 * once;
  twice[0] = value;
  return sum;
}

}  // namespace

// With C = U_k − U_{k−1}, the field is u_k = C ∗ u₀ + U_{k−1} ∗ (u₀ − u₋₁), and a convolution is at
// most the sum of its absolute weights times the largest value. C is sharp, so write it as its sum
// at offset 0 plus G ∗ D, with D the second difference. The wide one is D_h = h² Λ ∗ D, where Λ is
// a triangle of sum 1. Then G ∗ D = G ∗ D_h / h² + (G − Λ ∗ G) ∗ D, and the last weights are small.
LinearPropagator::LinearPropagator(double mass_squared, const Scheme& scheme, int steps) {
  constexpr int h = wide_bend_sites;
  const double mass_term = scheme.dt * scheme.dt * mass_squared;
  Response oldest(steps + 2 * h + 2);
  Response middle = oldest;
  Response newest = oldest;
  Response smooth = oldest;
  Response smoother = oldest;
  Response rough = oldest;
  newest[0] = 1;
  int support = 0;
  for (int step = 0; step < steps; ++step) {
    oldest.swap(middle);
    middle.swap(newest);
    support += std::abs(middle[support]) > 1e-30 ? 1 : 0;
    for (int offset = 0; offset <= support; ++offset) {
      const double bend = middle[std::abs(offset - 1)] - 2 * middle[offset] + middle[offset + 1];
      newest[offset] =
          2 * middle[offset] - oldest[offset] + scheme.coupling * bend - mass_term * middle[offset];
      smooth[offset] = newest[offset] - middle[offset];
    }
    const double sum = integrate_twice(smooth, support, smooth);
    // Λ ∗ G is D_h / h² of G integrated twice, and the sum that this leaves out returns as Λ
    // itself.
    const double left_out = integrate_twice(smooth, support, smoother);
    for (int offset = 0; offset <= support + h; ++offset) {
      const double wide =
          smoother[std::abs(offset - h)] - 2 * smoother[offset] + smoother[offset + h];
      rough[offset] = smooth[offset] - (wide + left_out * std::max(0, h - offset)) / (h * h);
    }
    Gains& gains = gains_[step * gains_.size() / steps];
    gains = {std::max(gains.size, std::abs(sum)),
             std::max(gains.motion, absolute_sum(middle, support)),
             std::max(gains.bend, absolute_sum(rough, support + h)),
             std::max(gains.wide_bend, absolute_sum(smooth, support) / (h * h))};
  }
  while (support > 1 && std::abs(newest[support]) < 1e-17) {
    --support;
  }
  reach_ = support;
}

double LinearPropagator::bound(const Extremes& nearby) const {
  const double size = std::max(-nearby.low, nearby.high);
  double largest = size;
  for (const Gains& gains : gains_) {
    largest = std::max(largest, gains.size * size + gains.motion * nearby.motion +
                                    gains.bend * nearby.bend + gains.wide_bend * nearby.wide_bend);
  }
  return largest;
}

}  // namespace kinksweep
