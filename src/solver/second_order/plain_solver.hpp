#pragma once

#include <cstdint>
#include <vector>

#include "solver/problem.hpp"

namespace kinksweep {

/// The paper's scheme as it is written: the whole box, one step at a time. It is the
/// reference of the tests and the baseline of the benchmarks.
class PlainSolver {
 public:
  /// Whatever the left boundary is, it takes the mirror image of the right one.
  explicit PlainSolver(const Problem& problem);

  void advance(std::int64_t steps);

  /// φ at x = site · dx, for −half_cells ≤ site ≤ half_cells.
  [[nodiscard]] double field(std::int64_t site) const;

 private:
  template <class Slope>
  void step(Slope slope);

  const Potential& potential_;
  Force widest_force_;
  Lattice lattice_;
  /// From x = −half_width to half_width, with a mirror image before and after. For an even field
  /// that is the periodic box.
  std::vector<double> before_, now_;
  /// 1 / (1 + Γ dt / 2)
  std::vector<double> retention_;
  /// At either end of the box.
  std::size_t layer_sites_;
};

}  // namespace kinksweep
