#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

enum class SchemeKind { second_order, high_order };

constexpr std::array<std::string_view, 2> names_of(SchemeKind /*scheme*/) {
  return {"second-order", "high-order"};
}

/// The power of the spacings by which the error falls, at the least, when dx and dt shrink alike.
constexpr int order_of(SchemeKind scheme) { return scheme == SchemeKind::high_order ? 6 : 2; }

/// The box [−half_width, half_width) and its clock. The defaults are the paper's.
struct Lattice {
  double dx = 0.01;
  double dt = 0.001;
  double half_width = 300;
  double t_max = 400;
  double sample_interval = 0.08;
  SchemeKind scheme = SchemeKind::second_order;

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

/// The second-order scheme is stable for dt² (4/dx² + m²) < 4, and the high-order one for
/// dt² (6.51/dx² + m²) < 39, where m is the heavier vacuum's mass.
double largest_stable_dt(const Sector& sector, double dx,
                         SchemeKind scheme = SchemeKind::second_order);

/// The largest √|V″| from one vacuum to the other: how fast the field oscillates or falls there.
double highest_frequency(const Potential& potential, const Sector& sector);

}  // namespace kinksweep
