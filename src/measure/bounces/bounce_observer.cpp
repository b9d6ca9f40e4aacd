#include "measure/bounces/bounce_observer.hpp"

#include <algorithm>

#include "measure/objects/kink_type.hpp"

namespace kinksweep {
namespace {

double outer_tail_length(const Kink& left) {
  const KinkType& type = kink_type_of(*left.sector);
  return (left.direction > 0 ? type.low : type.high).basin.length();
}

}  // namespace

BounceObserver::BounceObserver(const Kink& left, double horizon, Measurements& measured)
    : measured_(measured),
      outer_(left.before()),
      separation_inset_(left.sector->separation_inset(left.direction > 0 ? Pair::kink_antikink
                                                                         : Pair::antikink_kink)),
      horizon_(horizon - 4 * outer_tail_length(left)),
      bounces_(outer_) {}

void BounceObserver::see_center(const CenterValues& center) {
  if (!out_of_sight_) {
    center.each([this](double t, double field) { bounces_.see(t, field); });
  }
}

void BounceObserver::see_field(const Field& field) {
  if (out_of_sight_ || bounces_.times().empty() || bounces_.in_basin()) {
    return;
  }
  const double x = field.outermost_outside(outer_.barrier_below, outer_.barrier_above);
  out_of_sight_ = x > horizon_;
  if (bounces_.times().size() == 1) {
    farthest_between_bounces_ = std::max(farthest_between_bounces_, x);
  }
}

void BounceObserver::see_end(const Field& /*field*/) {
  record_bounces(bounces_.times(), measured_);
  if (measured_.bounces >= 2) {
    measured_.max_separation = std::max(0.0, 2 * (farthest_between_bounces_ - separation_inset_));
  }
}

}  // namespace kinksweep
