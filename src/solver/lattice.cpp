#include "solver/lattice.hpp"

#include <algorithm>
#include <cmath>

namespace kinksweep {
namespace {

// Keeps a quotient such as 400 / 0.08 from landing on the wrong side of a whole number.
constexpr double quotient_slack = 1e-6;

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

double largest_stable_dt(const Sector& sector, double dx, SchemeKind scheme) {
  const double mass = std::max(sector.low.mass, sector.high.mass);
  // The largest ω dt that a step bears, over the frequency of the lattice's shortest wave.
  return scheme == SchemeKind::high_order ? std::sqrt(39 / (6.51 / (dx * dx) + mass * mass))
                                          : 2 / std::hypot(2 / dx, mass);
}

// The samples are the middles of equal intervals, since V″ may be infinite at a round value of φ.
double highest_frequency(const Potential& potential, const Sector& sector) {
  constexpr int intervals = 64;
  const double low = sector.low.field;
  const double high = sector.high.field;
  double curvature = std::max(potential.curvature(low), potential.curvature(high));
  for (int place = 0; place < intervals; ++place) {
    const double field = std::lerp(low, high, (place + 0.5) / intervals);
    curvature = std::max(curvature, std::abs(potential.curvature(field)));
  }
  return std::sqrt(curvature);
}

}  // namespace kinksweep
