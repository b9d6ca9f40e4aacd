#pragma once

#include <vector>

#include "measure/collision_observer.hpp"
#include "measure/numerics.hpp"

namespace kinksweep {

/// In a massless vacuum long waves travel at the speed of light, and the damping layer sends much
/// of them back. This adds up the energy that comes out of the layer in time to reach the centre,
/// and fails the collision once that exceeds the energy tolerance.
class EchoCheck final : public CollisionObserver {
 public:
  EchoCheck(const Problem& problem, const Numerics& numerics);

  void see_field(const Field& field) override;

 private:
  struct Edge {
    /// −1 on the left, +1 on the right.
    int side;
    Vacuum vacuum;
    /// The tail's own part in φ_t ± φ_x, which is no wave.
    double standing = 0;
  };

  [[nodiscard]] bool has_kink_near(const Edge& edge, const Field& field) const;

  /// The massless ones that no kink has come near.
  std::vector<Edge> edges_;
  double length_;
  double layer_;
  double clearance_;
  double t_max_;
  /// A share of the initial energy for each unit of energy at an edge.
  double weight_;
  double tolerance_;
  double last_time_ = 0;
  double returned_ = 0;
};

}  // namespace kinksweep
