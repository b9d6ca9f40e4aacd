#pragma once

#include <optional>
#include <vector>

#include "measure/objects/lump.hpp"

namespace kinksweep {

struct LumpSearch {
  /// The vacua at the two ends of the slice.
  const Basin* left = nullptr;
  const Basin* right = nullptr;
  /// A lump with less is not looked at.
  double least_energy = 0;
  /// See merge_and_weigh.
  std::optional<double> binding_share;
};

struct Lumps {
  /// From left to right. Their vacua chain, and their extents do not overlap.
  std::vector<Lump> found;
  /// Around whatever is outside the extents, and yet dense and heavy enough to make kinks.
  std::optional<Interval> dense_radiation;
};

/// Returns nothing unless the slice ends in the basins of the expected vacua.
std::optional<Lumps> find_lumps(const Slice& slice, const LumpSearch& search);

}  // namespace kinksweep
