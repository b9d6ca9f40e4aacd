#include "solver/lattice.hpp"

#include <algorithm>
#include <cmath>

namespace kinksweep {
namespace {

// Keeps a quotient such as 400 / 0.08 from landing on the wrong side of a whole number.
constexpr double quotient_slack = 1e-6;

double damping_width(const Lattice& lattice) {
  return lattice.scheme == SchemeKind::high_order ? lattice.half_width / 4
                                                  : std::min(20.0, lattice.half_width / 3);
}

}  // namespace

std::int64_t half_cells(const Lattice& lattice) {
  return std::llround(lattice.half_width / lattice.dx);
}

std::int64_t step_count(const Lattice& lattice) {
  return std::llround(std::ceil(lattice.t_max / lattice.dt - quotient_slack));
}

std::int64_t sample_count(const Lattice& lattice) {
  return 1 + std::llround(std::floor(lattice.t_max / lattice.sample_interval + quotient_slack));
}

double largest_stable_dt(const Model& model, double dx, SchemeKind scheme) {
  const double mass = std::max(model.low_vacuum().mass, model.high_vacuum().mass);
  // The largest ω dt that a step bears, over the frequency of the lattice's shortest wave.
  return scheme == SchemeKind::high_order ? std::sqrt(39 / (6.51 / (dx * dx) + mass * mass))
                                          : 2 / std::hypot(2 / dx, mass);
}

double highest_frequency(const Model& model) {
  constexpr int intervals = 64;
  const double low = model.low_vacuum().field;
  const double high = model.high_vacuum().field;
  double curvature = 0;
  for (int place = 0; place <= intervals; ++place) {
    const double field = std::lerp(low, high, 1.0 * place / intervals);
    curvature = std::max(curvature, std::abs(model.curvature(field)));
  }
  return std::sqrt(curvature);
}

double damping_start(const Lattice& lattice) { return lattice.half_width - damping_width(lattice); }

// On its way to the edge and back, a wave keeps exp(−2 ∫Γ dx / v_group) of its energy. A higher Γ
// would reflect more of the slow waves as they enter. The second-order scheme has a sin² bump. The
// high-order one has sites to spare for a wide ramp, which sets in as smoothly as x⁴.
double damping_rate(const Lattice& lattice, double x) {
  const double width = damping_width(lattice);
  const double depth = std::max(0.0, std::abs(x) - damping_start(lattice)) / width;
  if (lattice.scheme == SchemeKind::high_order) {
    constexpr double integrated_rate = 12;
    return 5 * integrated_rate / width * (depth * depth) * (depth * depth);
  }
  constexpr double integrated_rate = 5;
  const double rise = std::sin(depth * M_PI / 2);
  return 2 * integrated_rate / width * rise * rise;
}

}  // namespace kinksweep
