#include "measure/energy/energy_budget.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/missing.hpp"

namespace kinksweep {

// Less its step's error, the second-order scheme's budget drifts slowly, and need not be drawn up
// at every block. The high-order scheme's is largest in the bounces.
EnergyBudget::EnergyBudget(double length, double initial_energy, const Numerics& numerics,
                           std::optional<double> retry_drift, Measurements& measured)
    : initial_energy_(initial_energy),
      tolerance_(numerics.energy_tolerance),
      retry_drift_(retry_drift),
      interval_(numerics.lattice.scheme == SchemeKind::second_order ? 6 * length : 0),
      measured_(measured) {}

void EnergyBudget::see_field(const Field& field) {
  if (!checked_at_ || field.time() >= *checked_at_ + interval_) {
    check(field);
  }
}

void EnergyBudget::check(const Field& field) {
  checked_at_ = field.time();
  // Without the step's error, which would depend on whether a check fell on a bounce. Its worst
  // mean counts on its own, so that it cannot cancel the error that dx makes.
  const StepError steps = field.step_error();
  const double absorbed = field.absorbed_energy();
  absorbed_shortfall_ += steps.share_in_layers * (absorbed - absorbed_);
  absorbed_ = absorbed;
  energy_ = field.energy_within(infinity) + steps.now + absorbed + absorbed_shortfall_;
  const double error =
      std::max(std::abs(energy_ - initial_energy_), steps.worst_mean) / initial_energy_;
  first_energy_ = first_energy_.value_or(energy_);
  const double drift = std::abs(energy_ / *first_energy_ - 1);
  if (retry_drift_ && !(drift <= *retry_drift_ && error <= tolerance_)) {
    throw TooCoarse();
  }
  if (!std::isfinite(error)) {
    measured_.energy_error = infinity;
    throw CollisionFailure(
        fmt::format("the field is not finite: at t = {:.6g}; use a smaller dt", field.time()));
  }
  measured_.energy_error = std::max(measured_.energy_error.value_or(0), error);
  if (error > tolerance_) {
    throw CollisionFailure(fmt::format(
        "energy error above the tolerance: {:.3g} > {:.3g} at t = {:.6g}; use a finer dx and dt",
        error, tolerance_, field.time()));
  }
}

}  // namespace kinksweep
