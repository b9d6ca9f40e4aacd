#pragma once

#include <memory>
#include <vector>

namespace kinksweep {

/// The field on evenly spaced sites.
struct Profile {
  double first_x = 0;
  double spacing = 0;
  /// A scheme that holds two time levels knows all but `field` at a time this much earlier.
  double lag = 0;
  std::vector<double> field;
  /// φ_t and φ_x
  std::vector<double> rate;
  std::vector<double> gradient;
  /// ½ φ_t² + ½ φ_x² + V
  std::vector<double> energy_density;
};

/// How the length of a step tells on the energy that a field reports.
struct StepError {
  /// What energy_within(∞) lacks at this moment. It peaks in each bounce.
  double now = 0;
  /// The share that it lacks in the damping layers, and so lacks in what they absorb.
  double share_in_layers = 0;
  /// The largest mean so far, over about the length of a bounce, of the part that is not in small
  /// waves.
  double worst_mean = 0;
};

/// What an observer sees of a solver between two blocks of steps, whatever the scheme.
class Field {
 public:
  virtual ~Field() = default;

  [[nodiscard]] virtual double time() const = 0;
  /// φ(0, t)
  [[nodiscard]] virtual double center() const = 0;

  /// The sites in from ≤ x ≤ to, thinned to at most `spacing` apart. An even field has only x ≥ 0.
  [[nodiscard]] virtual Profile profile(double from, double to, double spacing) const = 0;

  /// The largest x ≥ 0 at which φ is not between `low` and `high`; 0 if there is none.
  [[nodiscard]] virtual double outermost_outside(double low, double high) const = 0;

  /// The energy in |x| ≤ radius.
  [[nodiscard]] virtual double energy_within(double radius) const = 0;
  /// What the damping has taken so far.
  [[nodiscard]] virtual double absorbed_energy() const = 0;
  [[nodiscard]] virtual StepError step_error() const { return {}; }

  /// A copy of the field some steps on. Making it changes no bit of this one's future.
  [[nodiscard]] virtual std::unique_ptr<Field> after(int steps) const = 0;
};

}  // namespace kinksweep
