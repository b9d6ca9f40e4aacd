#pragma once

#include <exception>
#include <optional>

#include "measure/collision_observer.hpp"
#include "measure/numerics.hpp"

namespace kinksweep {

/// Ends a run that is to be tried again on a finer lattice.
class TooCoarse : public std::exception {};

/// Compares the energy in the box, plus what the damping has taken, with the initial energy.
/// Records the worst difference as energy_error, or the step's worst mean error if that is larger,
/// and fails the collision once it exceeds the tolerance.
class EnergyBudget final : public CollisionObserver {
 public:
  /// Given a `retry_drift`, it throws TooCoarse instead, and also once the energy has moved by that
  /// share since the start. `length` is the core length.
  EnergyBudget(double length, double initial_energy, const Numerics& numerics,
               std::optional<double> retry_drift, Measurements& measured);

  void see_field(const Field& field) override;
  void see_end(const Field& field) override { check(field); }

  /// How far the lattice's energy may be off, by the checks so far.
  [[nodiscard]] double uncertainty() const { return measured_.energy_error.value() * energy_; }

 private:
  void check(const Field& field);

  double initial_energy_;
  double tolerance_;
  std::optional<double> retry_drift_;
  double interval_;
  Measurements& measured_;
  std::optional<double> checked_at_;
  std::optional<double> first_energy_;
  double energy_ = 0;
  double absorbed_ = 0;
  double absorbed_shortfall_ = 0;
};

}  // namespace kinksweep
