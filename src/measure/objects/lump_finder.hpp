#pragma once

#include <optional>
#include <vector>

#include "measure/objects/lump.hpp"

namespace kinksweep {

struct LumpSearch {
  /// The vacua at the two ends of the slice.
  int left = 0;
  int right = 0;
  /// If set, a kink and an antikink are one oscillon when their rest energy is under this share of
  /// their two masses. Otherwise they are only when they touch.
  std::optional<double> binding_share;
};

struct Lumps {
  /// From left to right. Their vacua chain, and their windows do not overlap.
  std::vector<Lump> found;
  /// Around whatever is outside the windows, and yet dense and heavy enough to make kinks.
  std::optional<Interval> dense_radiation;
};

/// Returns nothing unless the slice ends in the basins of the expected vacua.
std::optional<Lumps> find_lumps(const Slice& slice, const VacuumChain& chain,
                                const LumpSearch& search);

}  // namespace kinksweep
