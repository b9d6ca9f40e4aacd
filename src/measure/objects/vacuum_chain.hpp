#pragma once

#include <deque>

#include "measure/objects/kink_type.hpp"

namespace kinksweep {

/// The true vacua of V in rising order, and the kinks between them. Vacuum 0 is the low one of the
/// first sector, and the chain grows in both directions as the field goes there.
class VacuumChain {
 public:
  explicit VacuumChain(const Model& sector) : kinks_{&kink_type_of(sector)} {}

  /// Takes in every vacuum that a field from `low` to `high` may be near. Returns false if that
  /// field is past a brink.
  bool extend_to(double low, double high);

  [[nodiscard]] int lowest() const { return lowest_; }
  [[nodiscard]] int highest() const { return lowest_ + static_cast<int>(kinks_.size()); }
  [[nodiscard]] const Basin& basin(int vacuum) const;
  /// The kink that joins two neighbouring vacua, given in either order.
  [[nodiscard]] const KinkType& kink_between(int one, int other) const;

 private:
  std::deque<const KinkType*> kinks_;
  int lowest_ = 0;
};

}  // namespace kinksweep
