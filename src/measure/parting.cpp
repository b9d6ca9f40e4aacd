#include "measure/parting.hpp"

#include <algorithm>
#include <cmath>

#include "initial/initial_data.hpp"

namespace kinksweep {
namespace {

/// They must recede this many times as fast as their static attraction could undo, since
/// oscillating tails attract too.
constexpr double attraction_margin = 2;

/// A steady deceleration is taken to last for this many half widths: about as long as a wobbling
/// kink takes to radiate its wobble away.
constexpr double deceleration_time = 1000;

/// Radiation moves kinks by far less than this, even where it holds more energy than they do.
constexpr double largest_push = 0.3;

/// Two oscillons attract or repel according to their phases, and slower ones may turn.
constexpr double oscillon_escape_velocity = 0.02;

/// Two kinks of one sign repel, and stay apart unless they close in faster than this.
constexpr double resting_velocity = 1e-3;

double relative_velocity(double left, double right) { return (right - left) / (1 - left * right); }

/// facing · x of the furthest that the core can reach towards that side, from where the lump is at
/// time t. Subkinks swing apart until the false vacuum between them holds all the internal energy.
double furthest_reach(const Track& track, int facing, double t) {
  const Lump& lump = track.lump();
  double reach = facing > 0 ? lump.core.to : -lump.core.from;
  if (lump.is_kink() && lump.type->tension) {
    const double at_rest = std::abs(lump.side(facing).edge - lump.type->center_of_energy);
    const double swing = std::max(0.0, lump.internal_energy()) / *lump.type->tension;
    reach = std::max(reach, facing * lump.content.center() +
                                (at_rest + swing) / lorentz_factor(track.velocity()));
  }
  return reach + facing * track.shift_until(t);
}

// The force between two static lumps is V at the point between them where φ′ = 0. Times the length
// on which their tails fall, it is the binding energy: exactly so for exponential tails, and too
// much for long ones. An oscillon is given the tail of the kink that it faces.
double escape_velocity(const Lump& left, const Lump& right, double gap) {
  const auto tail_of = [&](const Lump& lump, int facing) {
    return lump.type->tail(lump.side(facing), gap / 2);
  };
  const WaveState one = left.is_kink() ? tail_of(left, 1) : tail_of(right, -1);
  const WaveState other = right.is_kink() ? tail_of(right, -1) : one;
  const KinkType& type = *(left.is_kink() ? left : right).type;
  const double vacuum = (left.is_kink() ? left.side(1) : right.side(-1)).basin.vacuum().field;
  const double height = one.value + other.value;
  if (!(one.slope + other.slope > 0)) {
    return 0;
  }
  const double binding =
      std::abs(type.sector.potential(vacuum + height) * height) / (one.slope + other.slope);
  return std::sqrt(2 * binding *
                   (1 / left.content.rest_energy() + 1 / right.content.rest_energy()));
}

/// How much of their relative velocity radiation may still take.
double possible_loss(const Track& left, const Track& right, double gap, double half_width) {
  const Lump& one = left.lump();
  const Lump& other = right.lump();
  double loss = infinity;
  // Radiation carries no more momentum than energy. But while their modes overlap, the modes can
  // take up the motion directly.
  if (gap > (one.radius_right + other.radius_left) / 2) {
    const double unspent = std::max(0.0, one.internal_energy()) +
                           std::max(0.0, other.internal_energy()) +
                           content_between(left, right).energy;
    loss = std::min(largest_push, unspent * (1 / one.content.energy + 1 / other.content.energy));
  }
  const auto left_change = left.flight().change();
  const auto right_change = right.flight().change();
  if (left_change && right_change) {
    const double deceleration = left_change->velocity / left_change->duration -
                                right_change->velocity / right_change->duration;
    loss = std::min(loss, std::max(0.0, deceleration) * deceleration_time * half_width);
  }
  return loss;
}

}  // namespace

Content content_between(const Track& left, const Track& right) {
  if (left.last_seen() != right.last_seen()) {
    return {};
  }
  return left.recent().back().slice->content({left.lump().window.to, right.lump().window.from});
}

Parting parting_of(const Track& left, const Track& right) {
  const Lump& one = left.lump();
  const Lump& other = right.lump();
  const double speed = relative_velocity(left.velocity(), right.velocity());
  const bool repel = one.charge() * other.charge() > 0;
  if (speed <= (repel ? -resting_velocity : 0)) {
    return Parting::no;
  }
  const auto certain_if = [](bool sure) { return sure ? Parting::certain : Parting::doubtful; };
  if (repel || (!one.is_kink() && !other.is_kink())) {
    return certain_if(repel ||
                      (speed > oscillon_escape_velocity && one.has_parted() && other.has_parted()));
  }
  // An object that has left the view is judged where it was last seen.
  const double t = std::min(left.last_seen(), right.last_seen());
  const double gap = -(furthest_reach(left, 1, t) + furthest_reach(right, -1, t)) *
                     lorentz_factor((left.velocity() + right.velocity()) / 2);
  const double half_width = (one.is_kink() ? one.side(1) : other.side(-1)).half_width;
  return certain_if(gap > 3 * half_width &&
                    speed > attraction_margin * escape_velocity(one, other, gap) +
                                possible_loss(left, right, gap, half_width));
}

}  // namespace kinksweep
