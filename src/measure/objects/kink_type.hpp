#pragma once

#include <optional>
#include <vector>

#include "initial/kink.hpp"
#include "measure/objects/basin.hpp"
#include "spectrum/shape.hpp"
#include "statics/static_kink.hpp"

namespace kinksweep {

/// The half of a static kink that runs out into one of its vacua. Lengths count from its edge,
/// where it crosses the barrier next to that vacuum.
struct KinkSide {
  Basin basin;
  /// The edge's x on the rising kink, and the way from there to the vacuum: −1 or +1.
  double edge;
  double outwards;
  double core_length;
  /// How far out the kink's energy is counted.
  double radius = 0;
  /// The static energy beyond that, which only a long tail has much of.
  double energy_beyond = 0;
  /// A neighbour that leaves it this much room takes no energy from it worth counting.
  double room_needed = 0;
};

/// What the reading of a collision needs to know of the static kink between two vacua. It takes
/// some milliseconds to work out, so get it from kink_type_of.
struct KinkType {
  explicit KinkType(const StaticKink& at_rest);

  /// The side in the low vacuum (−1) or in the high one (+1).
  [[nodiscard]] const KinkSide& end(int direction) const { return direction > 0 ? high : low; }
  /// φ − vacuum and |φ′|, at `distance` beyond the edge.
  [[nodiscard]] WaveState tail(const KinkSide& side, double distance) const;

  struct Mode {
    double omega;
    Shape shape;
  };

  const StaticKink& kink;
  KinkSide low, high;
  double center_of_energy = 0;
  /// V at the lowest false vacuum inside the kink: the force that holds its subkinks together.
  std::optional<double> tension;
  std::vector<Mode> modes;
};

/// Built once, and lives as long as the model.
const KinkType& kink_type_of(const StaticKink& kink);

/// The basin to the left (−1) or the right (+1) of a kink.
inline const Basin& basin_beside(const Kink& kink, int side) {
  return kink_type_of(*kink.at_rest).end(side * kink.direction).basin;
}

/// Whether the way from that basin to `field` passes a place from which a vacuum could decay.
bool may_decay_towards(const Basin& basin, double field);

}  // namespace kinksweep
