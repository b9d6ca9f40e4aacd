#pragma once

#include "measure/objects/vacuum_chain.hpp"
#include "measure/slice.hpp"

namespace kinksweep {

/// A kink with all its subkinks, or what may be an oscillon, in one slice of the field.
struct Lump {
  /// The vacua to its left and right, by their places in the chain.
  int left = 0;
  int right = 0;
  /// Where the field is outside the basins of those vacua, or else where it is densest.
  Interval core;
  /// How far beyond the core its energy is counted, at rest.
  double radius_left = 0;
  double radius_right = 0;
  /// Null for an oscillon.
  const KinkType* type = nullptr;
  /// Whether it is too strong to be radiation, so that one sighting makes it an object.
  bool is_strong = true;

  /// The core and its radii, contracted, and cut short half way to a neighbour.
  Interval window;
  Content content;

  [[nodiscard]] bool is_kink() const { return type != nullptr; }
  /// +1 for a kink, −1 for an antikink and 0 for an oscillon.
  [[nodiscard]] int charge() const { return right - left; }
  /// Of a kink: the side that faces left (−1) or right (+1).
  [[nodiscard]] const KinkSide& side(int facing) const {
    return facing == charge() ? type->high : type->low;
  }
  /// The static kink's mass, and 0 for an oscillon.
  [[nodiscard]] double mass() const { return is_kink() ? type->sector.kink_mass() : 0; }
  [[nodiscard]] double internal_energy() const { return content.rest_energy() - mass(); }

  /// Sets the window, within `bounds`, and the content.
  void weigh(const Slice& slice, Interval bounds);
  /// Whether the window holds all of it, and nothing of a neighbour.
  [[nodiscard]] bool has_parted() const;
};

}  // namespace kinksweep
