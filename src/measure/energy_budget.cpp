#include "measure/energy_budget.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/missing.hpp"

namespace kinksweep {

void EnergyBudget::see_field(const Field& field) {
  // The budget drifts slowly, so it need not be drawn up at every block.
  constexpr double interval = 3;
  if (!checked_at_ || field.time() >= *checked_at_ + interval) {
    check(field);
  }
}

void EnergyBudget::check(const Field& field) {
  checked_at_ = field.time();
  energy_ = field.energy_within(infinity) + field.absorbed_energy();
  const double error = std::abs(energy_ / initial_energy_ - 1);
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
