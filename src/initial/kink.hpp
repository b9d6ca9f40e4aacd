#pragma once

#include <vector>

#include "initial/initial_data.hpp"
#include "statics/model.hpp"

namespace kinksweep {

/// A kink or an antikink at t = 0.
struct Kink {
  const StaticKink* at_rest;
  /// +1 if the field rises across it, and −1 if it falls.
  int direction;
  /// Where it crosses the top of its barrier.
  double position;
  double velocity;
  double wobble = 0;
  double wobble_phase = 0;
  /// Where the argument of its profile is 0. A pair's x0 is measured to here.
  double origin = position;

  /// The vacua to its left and to its right.
  [[nodiscard]] const Vacuum& before() const {
    return direction > 0 ? at_rest->low() : at_rest->high();
  }
  [[nodiscard]] const Vacuum& after() const {
    return direction > 0 ? at_rest->high() : at_rest->low();
  }

  /// The argument ±γ (x − x₀ − vt) of its profile.
  [[nodiscard]] double along(double x, double t) const;
  /// Without the wobble.
  [[nodiscard]] double field(double x, double t) const { return at_rest->field(along(x, t)); }
  /// The length over which its core varies, contracted.
  [[nodiscard]] double width() const;
  /// How far from `position` it reaches to the left (side −1) or the right (+1). Another kink
  /// overlaps it within this distance.
  [[nodiscard]] double extent(int side) const;
};

/// From left to right. They refer to the model, which must outlive them. Throws KeyError, naming
/// the kink, if one does not exist in this model or is faster than light.
std::vector<Kink> kinks_of(const Model& model, const InitialData& initial, double v0);

/// Whether they mirror each other about x = 0, so that φ(−x, t) = φ(x, t).
bool are_even(const std::vector<Kink>& kinks);

/// Throws KeyError, naming the kink, if they are out of order or overlap.
void check_spacing(const std::vector<Kink>& kinks);

}  // namespace kinksweep
