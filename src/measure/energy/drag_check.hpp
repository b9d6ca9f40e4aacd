#pragma once

#include <functional>
#include <vector>

#include "initial/kink.hpp"
#include "measure/collision_observer.hpp"
#include "measure/numerics.hpp"

namespace kinksweep {

/// The power that this kink radiates, when it moves, because the lattice has sites.
double lattice_drag(const StaticKink& kink, double dx);

/// What a lattice takes from the kinks' motion stays in the box as radiation, so no energy budget
/// shows it. This holds it against their kinetic energy, and fails the collision once it has cost
/// them a tenth of their speed, or a speed of twice the energy tolerance.
class DragCheck final : public CollisionObserver {
 public:
  /// If a finer lattice can be tried, it throws TooCoarse unless the run would lose a tenth of that
  /// at most. The loss counts for as long as `kinks_are_in_flight`.
  DragCheck(const std::vector<Kink>& kinks, const Numerics& numerics, bool can_refine,
            std::function<bool()> kinks_are_in_flight);

  void see_field(const Field& field) override;

 private:
  std::function<bool()> kinks_are_in_flight_;
  double kinetic_energy_ = 0;
  double allowed_loss_ = 0;
  double power_ = 0;
};

}  // namespace kinksweep
