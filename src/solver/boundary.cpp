#include "solver/boundary.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kinksweep {
namespace {

// A layer sends back waves that are longer than it is wide, so its width follows the core length.
double layer_width(const Lattice& lattice, double length) {
  constexpr double core_lengths = 20;
  const double box = lattice.half_width;
  return lattice.scheme == SchemeKind::high_order
             ? box / 4
             : std::clamp(core_lengths * length, box / 15, box / 3);
}

}  // namespace

Boundaries open_box(const Lattice& lattice, double length, bool is_even) {
  const Boundary right{Boundary::Kind::absorbing, lattice.half_width, layer_width(lattice, length)};
  return {is_even ? Boundary{Boundary::Kind::mirror, 0}
                  : Boundary{right.kind, -right.x, right.layer_width},
          right};
}

double damping_start(const Lattice& lattice, double length) {
  return open_box(lattice, length, false).right.layer_start();
}

// On its way to the edge and back, a wave keeps exp(−2 ∫Γ dx / v_group) of its energy. A higher Γ
// would reflect more of the slow waves as they enter. The second-order scheme has a sin² bump. The
// high-order one has sites to spare for a wide ramp, which sets in as smoothly as x⁴.
double damping_rate(const Boundaries& boundaries, SchemeKind scheme, double x) {
  const Boundary& end = x < 0 ? boundaries.left : boundaries.right;
  if (end.kind != Boundary::Kind::absorbing) {
    return 0;
  }
  const double depth = std::max(0.0, std::abs(x) - end.layer_start()) / end.layer_width;
  if (scheme == SchemeKind::high_order) {
    constexpr double integrated_rate = 12;
    return 5 * integrated_rate / end.layer_width * (depth * depth) * (depth * depth);
  }
  constexpr double integrated_rate = 5;
  const double rise = std::sin(depth * std::numbers::pi / 2);
  return 2 * integrated_rate / end.layer_width * rise * rise;
}

}  // namespace kinksweep
