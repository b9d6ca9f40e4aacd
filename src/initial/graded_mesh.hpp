#pragma once

#include <cstddef>
#include <vector>

#include "initial/kink.hpp"

namespace kinksweep {

/// Ascending nodes that are dense at each kink, and thin out geometrically away from it.
struct GradedMesh {
  std::vector<double> x;
  /// The node at each kink's position.
  std::vector<std::size_t> centers;
};

/// At a distance d from a kink the spacing is about `fineness` × (its width + d). The mesh ends
/// `margin` beyond the outer kinks. It moves with the kinks, and has the same size at every t.
GradedMesh graded_mesh(const std::vector<Kink>& kinks, double fineness, double margin, double t);

}  // namespace kinksweep
