#pragma once

#include <optional>
#include <vector>

#include "statics/static_kink.hpp"
#include "support/missing.hpp"

namespace kinksweep {

/// A vacuum, the ways out of it, and the oscillons that it can hold.
class Basin {
 public:
  /// `vacuum` is one of the kink's two.
  Basin(const StaticKink& kink, const Vacuum& vacuum);

  /// What lies past one of the two barriers.
  struct Exit {
    /// Infinite where V only rises.
    double barrier;
    /// The kink to the next true vacuum, if there is one.
    const StaticKink* kink = nullptr;
    /// The field at which V turns negative or runs out instead, so that this vacuum could decay.
    std::optional<double> decay_field;
  };

  [[nodiscard]] const Vacuum& vacuum() const { return vacuum_; }
  [[nodiscard]] VacuumId id() const { return vacuum_.id; }
  [[nodiscard]] bool holds(double field) const {
    return field > below_.barrier && field < above_.barrier;
  }
  /// Downwards (−1) or upwards (+1).
  [[nodiscard]] const Exit& exit(int direction) const { return direction > 0 ? above_ : below_; }
  /// V at the lower of the two barriers.
  [[nodiscard]] double depth() const { return depth_; }
  /// 1/m, or a kink's core length if that is less, as it is for a massless vacuum.
  [[nodiscard]] double length() const { return length_; }
  /// The least energy that can make a kink and an antikink here, or a bubble of a lower vacuum.
  [[nodiscard]] double pair_energy() const { return pair_energy_; }

  /// m² − Ω², where a uniform field of this energy density swings at Ω. It is what binds an
  /// oscillon. On the barrier Ω is 0, and from there on this is 1/length².
  [[nodiscard]] double softening(double density) const;

 private:
  Exit explore(const StaticKink& kink, double barrier);

  Vacuum vacuum_;
  double depth_ = infinity;
  double length_ = infinity;
  double pair_energy_ = infinity;
  Exit below_, above_;
  /// At densities that fall from depth() in equal ratios.
  std::vector<double> softenings_;
};

}  // namespace kinksweep
