#include "solver/lattice.hpp"

#include <algorithm>
#include <cmath>

namespace kinksweep {
namespace {

// Keeps a quotient such as 400 / 0.08 from landing on the wrong side of a whole number.
constexpr double quotient_slack = 1e-6;

double damping_width(const Lattice& lattice) { return std::min(20.0, lattice.half_width / 3); }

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

double largest_stable_dt(const Model& model, double dx) {
  const double mass = std::max(model.low_vacuum().mass, model.high_vacuum().mass);
  return 2 / std::hypot(2 / dx, mass);
}

double damping_start(const Lattice& lattice) { return lattice.half_width - damping_width(lattice); }

// A sin² bump over the seam of the box. Crossing it, a wave keeps exp(−∫Γ dx / v_group) ≤ e⁻¹⁰ of
// its energy; a higher bump would reflect more of the slow waves.
double damping_rate(const Lattice& lattice, double x) {
  constexpr double integrated_rate = 10;
  const double width = damping_width(lattice);
  const double depth = std::max(0.0, std::abs(x) - damping_start(lattice)) / width;
  const double rise = std::sin(depth * M_PI / 2);
  return integrated_rate / width * rise * rise;
}

}  // namespace kinksweep
