#pragma once

#include <array>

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
  [[nodiscard]] bool has_enough() const {
    return out_of_sight_ || (bounces_.meetings().size() >= 3 && bounces_.meetings()[2].time);
  }

 private:
  /// The kinks that can form on one side of the outer vacuum.
  struct Side {
    int direction;
    /// The last barrier before the next true vacuum; infinite if there is none.
    double barrier;
    double core_length = 0;
    /// Kinks as heavy as those that came in have formed as soon as the centre is past that barrier.
    /// Others are but a part of the swing, until they stand clear of each other.
    bool is_as_heavy = false;

    [[nodiscard]] bool is_passed_by(double field) const {
      return direction * (field - barrier) >= 0;
    }
  };

  static Side side_of(const Kink& left, int direction);
  [[nodiscard]] bool kinks_stand_further_out(const Field& field) const;

  Measurements& measured_;
  Vacuum outer_;
  std::array<Side, 2> sides_;
  double separation_inset_;
  double horizon_;
  BounceFinder bounces_;
  std::size_t meetings_checked_ = 0;
  double farthest_between_bounces_ = 0;
  bool out_of_sight_ = false;
};

}  // namespace kinksweep
