#pragma once

#include "initial/kink.hpp"
#include "measure/bounces/bounce_finder.hpp"
#include "measure/collision_observer.hpp"

namespace kinksweep {

/// Records the bounces of a kink with its mirror image, and their largest separation between the
/// first two.
class BounceObserver final : public CollisionObserver {
 public:
  /// `left` is the left one of the two. Once they near the damping at ±horizon it counts no more,
  /// since whatever comes back from there is an artefact.
  BounceObserver(const Kink& left, double horizon, Measurements& measured);

  void see_center(const CenterValues& center) override;
  void see_field(const Field& field) override;
  void see_end(const Field& field) override;

  /// Whether the first three bounce times are known, or never will be.
  [[nodiscard]] bool has_enough() const { return out_of_sight_ || bounces_.times().size() >= 3; }

 private:
  Measurements& measured_;
  Vacuum outer_;
  double separation_inset_;
  double horizon_;
  BounceFinder bounces_;
  double farthest_between_bounces_ = 0;
  bool out_of_sight_ = false;
};

}  // namespace kinksweep
