#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "model/potential.hpp"
#include "model/sector.hpp"

namespace kinksweep {

/// The vacua of one potential that have been met so far, since it may have infinitely many. Any
/// thread may use it.
class Vacua {
 public:
  /// The sector with the ids of its vacua. A vacuum that is new gets a new one.
  [[nodiscard]] Sector identified(Sector sector) const;

 private:
  mutable std::mutex mutex_;
  mutable std::vector<Vacuum> known_;
};

/// The next minimum of V past `barrier` that is as low as `vacuum`, if there is one.
/// A higher minimum cannot fill the space between two free kinks.
std::optional<double> vacuum_beyond(const Potential& potential, double vacuum, double barrier);

/// |barrier − vacuum| / √(2 V(barrier)): the length on which a kink leaves that vacuum.
double core_length(const Potential& potential, double vacuum, double barrier);

/// The shorter of the two that the sector's kink has: 1 for φ⁴. Lengths and times that the program
/// chooses are multiples of it, so that no result depends on the units.
double core_length(const Potential& potential, const Sector& sector);

/// M = ∫ √(2V) dφ
double mass_between(const Potential& potential, double from, double to);

}  // namespace kinksweep
