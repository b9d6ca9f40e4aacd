#include "solver/damping.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/vacua.hpp"

namespace kinksweep {
namespace {

// A layer sends back waves that are longer than it is wide, so its width follows the kink's.
double layer_width(const Model& model, const Lattice& lattice) {
  constexpr double core_lengths = 20;
  const double box = lattice.half_width;
  return lattice.scheme == SchemeKind::high_order
             ? box / 4
             : std::clamp(core_lengths * core_length(model), box / 15, box / 3);
}

}  // namespace

Damping::Damping(const Model& model, const Lattice& lattice)
    : scheme_(lattice.scheme),
      width_(layer_width(model, lattice)),
      start_(lattice.half_width - width_) {}

// On its way to the edge and back, a wave keeps exp(−2 ∫Γ dx / v_group) of its energy. A higher Γ
// would reflect more of the slow waves as they enter. The second-order scheme has a sin² bump. The
// high-order one has sites to spare for a wide ramp, which sets in as smoothly as x⁴.
double Damping::rate(double x) const {
  const double depth = std::max(0.0, std::abs(x) - start_) / width_;
  if (scheme_ == SchemeKind::high_order) {
    constexpr double integrated_rate = 12;
    return 5 * integrated_rate / width_ * (depth * depth) * (depth * depth);
  }
  constexpr double integrated_rate = 5;
  const double rise = std::sin(depth * std::numbers::pi / 2);
  return 2 * integrated_rate / width_ * rise * rise;
}

}  // namespace kinksweep
