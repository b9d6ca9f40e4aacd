#pragma once

#include <optional>

#include "model/pair.hpp"

namespace kinksweep {

/// Along the kink, V″ = level from x = `from` to `to`, and a vacuum's squared mass on either side.
struct SquareWell {
  double from;
  double to;
  double level;
};

/// The φ(x) of a static kink, which rises from the low vacuum to the high one. A built-in model
/// gives its own in closed form, and statics/ computes all others.
class KinkProfile {
 public:
  virtual ~KinkProfile() = default;

  [[nodiscard]] virtual double kink(double x) const = 0;
  [[nodiscard]] virtual double kink_slope(double x) const = 0;
  [[nodiscard]] virtual double kink_mass() const = 0;

  /// The x at which the kink crosses the top of the barrier.
  [[nodiscard]] virtual double kink_center() const { return 0; }

  /// Set if the kink's well is square, which gives its modes in closed form.
  [[nodiscard]] virtual std::optional<SquareWell> square_well() const { return std::nullopt; }

  /// How far inside each kink's centre the separation D of a pair is measured from.
  [[nodiscard]] virtual double separation_inset(Pair /*pair*/) const { return 0; }
};

}  // namespace kinksweep
