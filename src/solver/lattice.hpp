#pragma once

#include <cstdint>

#include "model/model.hpp"

namespace kinksweep {

/// The periodic box [−half_width, half_width) and its clock. The defaults are the paper's.
struct Lattice {
  double dx = 0.01;
  double dt = 0.001;
  double half_width = 300;
  double t_max = 400;
  double sample_interval = 0.08;

  bool operator==(const Lattice&) const = default;
};

/// The solver needs at least this many cells between the centre and the edge.
inline constexpr std::int64_t min_half_cells = 16;

/// Cells between the centre and the edge: half_width / dx, to the nearest whole number.
std::int64_t half_cells(const Lattice& lattice);

/// Steps to reach t_max.
std::int64_t step_count(const Lattice& lattice);

/// Samples of the centre field, at t = 0, sample_interval, … up to t_max. They are interpolated
/// between steps, so the interval need not be a multiple of dt.
std::int64_t sample_count(const Lattice& lattice);

/// The scheme is stable for dt² (4/dx² + m²) < 4, where m is the heavier vacuum's mass.
double largest_stable_dt(const Model& model, double dx);

/// The damping layer fills |x| > damping_start.
double damping_start(const Lattice& lattice);

/// Γ(x) in φ_tt + Γ φ_t − φ_xx + V′ = 0.
double damping_rate(const Lattice& lattice, double x);

}  // namespace kinksweep
