#pragma once

#include "model/force.hpp"
#include "solver/simd/stencils.hpp"

namespace kinksweep {

/// One of a potential's forces, laid out for the stencils.
class PreparedForce {
 public:
  explicit PreparedForce(const Force& force);

  /// Valid until this object moves.
  [[nodiscard]] ForceView view() const;
  [[nodiscard]] double center() const { return center_; }
  [[nodiscard]] double radius() const { return radius_; }

 private:
  ForceView::Kind kind_;
  double center_ = 0;
  double radius_;
  std::vector<double> coefficients_;
  std::vector<double> potentials_;
};

}  // namespace kinksweep
