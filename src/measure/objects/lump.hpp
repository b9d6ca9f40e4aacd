#pragma once

#include <vector>

#include "measure/objects/kink_type.hpp"
#include "measure/slice.hpp"
#include "support/missing.hpp"

namespace kinksweep {

/// A kink with all its subkinks, or what may be an oscillon, in one slice of the field.
struct Lump {
  /// The basins of the vacua to its left and right.
  const Basin* left = nullptr;
  const Basin* right = nullptr;
  /// Where the field is outside the basins of those vacua, or else where it swings most.
  Interval core;
  /// How far beyond the core its energy is counted, at rest.
  double radius_left = 0;
  double radius_right = 0;
  /// Null for an oscillon.
  const KinkType* type = nullptr;
  /// +1 for a kink, −1 for an antikink and 0 for an oscillon.
  int direction = 0;
  /// The ratio of what draws it together to what spreads it: see find_swinging_lumps.
  double binding = infinity;
  /// Whether it swings so far that it is an object at first sight, if it is bound.
  bool is_strong = true;

  /// The core and its radii, contracted, and cut short half way to a neighbour.
  Interval extent;
  Content content;

  [[nodiscard]] bool is_kink() const { return type != nullptr; }
  /// Of a kink: the side that faces left (−1) or right (+1).
  [[nodiscard]] const KinkSide& side(int facing) const { return type->end(facing * direction); }
  /// The static kink's mass, and 0 for an oscillon.
  [[nodiscard]] double mass() const { return is_kink() ? type->kink.mass() : 0; }
  [[nodiscard]] double internal_energy() const { return content.rest_energy() - mass(); }

  /// Sets the extent, within `bounds`, and the content.
  void weigh(const Slice& slice, Interval bounds);
  /// Whether the extent holds all of it, and nothing of a neighbour.
  [[nodiscard]] bool has_parted() const;
};

/// Calls visit(interval, vacuum) for each gap between the extents, and for the two ends.
void each_gap(const Slice& slice, const std::vector<Lump>& lumps, const Basin* vacuum,
              auto&& visit) {
  double from = slice.span().from;
  for (const Lump& lump : lumps) {
    visit(Interval{from, lump.extent.from}, vacuum);
    from = lump.extent.to;
    vacuum = lump.right;
  }
  visit(Interval{from, slice.span().to}, vacuum);
}

}  // namespace kinksweep
