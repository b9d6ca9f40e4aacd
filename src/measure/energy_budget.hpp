#pragma once

#include <optional>

#include "measure/collision_observer.hpp"

namespace kinksweep {

/// Compares the energy in the box, plus what the damping has taken, with the initial energy.
/// Records energy_error, and fails the collision once that exceeds the tolerance.
class EnergyBudget final : public CollisionObserver {
 public:
  EnergyBudget(double initial_energy, double tolerance, Measurements& measured)
      : initial_energy_(initial_energy), tolerance_(tolerance), measured_(measured) {}

  void see_field(const Field& field) override;
  void see_end(const Field& field) override { check(field); }

  [[nodiscard]] bool was_checked_at(double t) const { return checked_at_ == t; }
  /// How far the lattice's energy may be off, by the checks so far.
  [[nodiscard]] double uncertainty() const { return measured_.energy_error.value() * energy_; }

 private:
  void check(const Field& field);

  double initial_energy_;
  double tolerance_;
  Measurements& measured_;
  std::optional<double> checked_at_;
  double energy_ = 0;
};

}  // namespace kinksweep
