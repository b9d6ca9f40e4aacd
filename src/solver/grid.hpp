#pragma once

#include <algorithm>
#include <cmath>

#include "initial/initial_field.hpp"
#include "solver/lattice.hpp"

namespace kinksweep {

/// The sites first ≤ site < end.
struct Sites {
  int first;
  int end;

  [[nodiscard]] int count() const { return end - first; }
  [[nodiscard]] bool contains(int site) const { return first <= site && site < end; }
  [[nodiscard]] Sites within(Sites other) const {
    return {std::max(first, other.first), std::min(end, other.end)};
  }
};

/// The sites that a solver holds, from 0 to `last`, with a mirror on each of those two. An even
/// field needs only x ≥ 0, and its mirror at the edge is the seam of the periodic box.
struct Grid {
  Grid(const Lattice& lattice, bool is_even)
      : dx(lattice.dx),
        center(is_even ? 0 : static_cast<int>(half_cells(lattice))),
        last(center + static_cast<int>(half_cells(lattice))) {}

  [[nodiscard]] bool is_half() const { return center == 0; }
  [[nodiscard]] double x(int site) const { return (site - center) * dx; }
  [[nodiscard]] Sites all() const { return {0, last + 1}; }

  /// Those in from ≤ x ≤ to, or else the one next to that range.
  [[nodiscard]] Sites between(double from, double to) const;
  /// The most sites that span no more than `spacing`, and at least one.
  [[nodiscard]] int stride(double spacing) const;
  /// Those at which the field starts off its outer vacua. A power-law tail fills the box.
  [[nodiscard]] Sites disturbed_by(const InitialField& start, double silence) const;

  /// ∫ dx over the sites, and over their mirror images if the field is even, from their values and
  /// the plain sum of those.
  [[nodiscard]] double integral(const double* values, Sites sites, double sum) const;

  /// The largest x ≥ 0 before site `end` at which the values are not between `low` and `high`, or
  /// 0.
  [[nodiscard]] double outermost_outside(const double* values, int end, double low,
                                         double high) const;

  /// Fills `margin` sites beyond each end with their mirror images.
  void mirror(double* values, int margin) const;

  double dx;
  /// The site at x = 0.
  int center;
  int last;
};

/// A field this close to an outer vacuum counts as not yet reached.
inline double silence_of(const Model& model) {
  return 5e-15 * (model.high_vacuum().field - model.low_vacuum().field);
}

}  // namespace kinksweep
