#pragma once

#include <algorithm>
#include <cmath>

#include "solver/problem.hpp"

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

/// The sites that a solver holds, from 0 at the left boundary to `last` at the right one.
struct Grid {
  explicit Grid(const Problem& problem)
      : dx(problem.lattice.dx),
        center(static_cast<int>(std::llround(-problem.boundaries.left.x / dx))),
        last(center + static_cast<int>(std::llround(problem.boundaries.right.x / dx))),
        left_kind(problem.boundaries.left.kind) {}

  /// Whether they are only the right half of an even field.
  [[nodiscard]] bool is_half() const { return left_kind == Boundary::Kind::mirror; }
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

  /// Fills `margin` sites beyond each end as its boundary asks: with mirror images, for φ_x = 0.
  void extend(double* values, int margin) const;

  double dx;
  /// The site at x = 0.
  int center;
  int last;
  Boundary::Kind left_kind;
};

}  // namespace kinksweep
