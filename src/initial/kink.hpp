#pragma once

#include <vector>

#include "initial/initial_data.hpp"

namespace kinksweep {

/// A kink or an antikink at t = 0.
struct Kink {
  /// The model whose kink this is; see sector_between.
  const Model* sector;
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
  [[nodiscard]] Vacuum before() const {
    return direction > 0 ? sector->low_vacuum() : sector->high_vacuum();
  }
  [[nodiscard]] Vacuum after() const {
    return direction > 0 ? sector->high_vacuum() : sector->low_vacuum();
  }

  /// The argument ±γ (x − x₀ − vt) of its profile.
  [[nodiscard]] double along(double x, double t) const;
  /// Without the wobble.
  [[nodiscard]] double field(double x, double t) const { return sector->kink(along(x, t)); }
  /// The length over which its core varies, contracted.
  [[nodiscard]] double width() const;
  /// How far from `position` it reaches to the left (side −1) or the right (+1). Another kink
  /// overlaps it within this distance.
  [[nodiscard]] double extent(int side) const;
};

/// From left to right. They refer to the model, which must outlive them. Throws KeyError, naming
/// the kink, if one does not exist in this model or is faster than light.
std::vector<Kink> kinks_of(const Model& model, const InitialData& initial, double v0);

class KinkList;

/// The same for a list that is parsed already.
std::vector<Kink> kinks_of(const Model& model, const KinkList& list, double v0);

/// Throws KeyError, naming the kink, if they are out of order or overlap.
void check_spacing(const std::vector<Kink>& kinks);

}  // namespace kinksweep
