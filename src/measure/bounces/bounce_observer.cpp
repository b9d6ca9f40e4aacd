#include "measure/bounces/bounce_observer.hpp"

#include <algorithm>
#include <cmath>

#include "measure/objects/kink_type.hpp"
#include "model/vacua.hpp"

namespace kinksweep {
namespace {

/// In core lengths: how far from the centre two kinks stand clear of each other.
constexpr double clear_distance = 2;

}  // namespace

BounceObserver::BounceObserver(const Kink& left, double horizon, Measurements& measured)
    : measured_(measured),
      outer_(left.before()),
      sides_{side_of(left, -1), side_of(left, 1)},
      separation_inset_(left.at_rest->separation_inset(left.direction > 0 ? Pair::kink_antikink
                                                                          : Pair::antikink_kink)),
      horizon_(horizon - 4 * basin_beside(left, -1).length()),
      bounces_(outer_.field, left.direction) {}

BounceObserver::Side BounceObserver::side_of(const Kink& left, int direction) {
  const StaticKink* kink = basin_beside(left, -1).exit(direction).kink;
  if (kink == nullptr) {
    return {direction, direction * infinity};
  }
  const Vacuum next = direction > 0 ? kink->high() : kink->low();
  const double barrier = direction > 0 ? next.barrier_below : next.barrier_above;
  return {direction, barrier, core_length(kink->potential(), next.field, barrier),
          std::abs(kink->mass() / left.at_rest->mass() - 1) < 1e-3};
}

void BounceObserver::see_center(const CenterValues& center) {
  if (out_of_sight_) {
    return;
  }
  center.each([this](double t, double field) {
    bounces_.see(t, field);
    for (const Side& side : sides_) {
      if (side.is_as_heavy && side.is_passed_by(field)) {
        bounces_.part(side.direction);
      }
    }
  });
}

// An oscillon between two kinks may swing as far as the outer vacuum too. But kinks that did meet
// cannot have got further since than light.
bool BounceObserver::kinks_stand_further_out(const Field& field) const {
  const BounceFinder::Meeting& meeting = bounces_.meetings().back();
  const Side& side = sides_.at(meeting.side > 0 ? 1 : 0);
  const double x = meeting.side > 0 ? field.outermost_outside(-infinity, side.barrier)
                                    : field.outermost_outside(side.barrier, infinity);
  return x > field.time() - meeting.crossing_time + clear_distance * side.core_length;
}

void BounceObserver::see_field(const Field& field) {
  if (out_of_sight_) {
    return;
  }
  if (bounces_.meetings().size() > std::max<std::size_t>(meetings_checked_, 1) &&
      kinks_stand_further_out(field)) {
    bounces_.forget_last();
  }
  meetings_checked_ = bounces_.meetings().size();
  for (const Side& side : sides_) {
    const auto has_passed = [&](double value) { return side.is_passed_by(value); };
    if (!bounces_.are_apart() && has_passed(field.center()) &&
        std::ranges::all_of(field.profile(0, clear_distance * side.core_length, 0).field,
                            has_passed)) {
      bounces_.part(side.direction);
    }
  }
  if (meetings_checked_ > 0 && bounces_.are_apart()) {
    const double x = field.outermost_outside(outer_.barrier_below, outer_.barrier_above);
    out_of_sight_ = x > horizon_;
    if (meetings_checked_ == 1) {
      farthest_between_bounces_ = std::max(farthest_between_bounces_, x);
    }
  }
}

void BounceObserver::see_end(const Field& /*field*/) {
  record_bounces(bounces_.times(), measured_);
  if (measured_.bounces >= 2) {
    measured_.max_separation = std::max(0.0, 2 * (farthest_between_bounces_ - separation_inset_));
  }
}

}  // namespace kinksweep
