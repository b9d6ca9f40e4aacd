#pragma once

#include <vector>

#include "model/potential.hpp"
#include "model/sector.hpp"
#include "support/cache.hpp"

namespace kinksweep {

/// The forms of V′ that a solver takes for one potential. Each is fitted once.
class LatticeForces {
 public:
  /// `own` is the sector that Potential::forces() covers. The potential must outlive this.
  LatticeForces(const Potential& potential, const Sector& own);

  /// For a field that crosses all these sectors, cheapest first. Each part of the lattice takes the
  /// first whose range holds its field; a field that none holds fails the collision. Cusps are
  /// rounded for a lattice of spacing dx, unless that is 0. Throws KeyError.
  [[nodiscard]] const std::vector<Force>& across(const std::vector<Sector>& sectors,
                                                 double dx) const;

 private:
  const Potential& potential_;
  Sector own_;
  std::vector<Force> given_;
  bool has_cusps_;
  /// By dx and the fields of the vacua.
  Cache<std::vector<double>, std::vector<Force>> fitted_;
};

}  // namespace kinksweep
