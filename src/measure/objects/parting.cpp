#include "measure/objects/parting.hpp"

#include <algorithm>
#include <cmath>

#include "initial/initial_data.hpp"

namespace kinksweep {
namespace {

/// They must recede this many times as fast as their static attraction could undo, since
/// oscillating tails attract too.
constexpr double attraction_margin = 2;

/// A steady deceleration is taken to last for this many core lengths: about as long as a wobbling
/// kink takes to radiate its wobble away.
constexpr double deceleration_time = 1000;

/// Radiation moves kinks by far less than this, even where it holds more energy than they do.
constexpr double largest_push = 0.3;

/// Their own radiation can turn two oscillons that recede more slowly than this.
constexpr double oscillon_recoil = 0.02;

/// Slower neighbours count as at rest: a kink and an antikink will meet, and like kinks will not.
constexpr double resting_velocity = 1e-3;

enum class Parting { no, doubtful, certain };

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

// Two tails pull with the force 2 φ′², taken half way. Times the length on which they fall, that
// is the binding energy: exactly so for exponential tails, and a few times too much for long ones.
// An oscillon is given the tail of the kink that it faces.
double escape_velocity(const Lump& left, const Lump& right, double gap) {
  const Lump& kink = left.is_kink() ? left : right;
  const WaveState tail = kink.type->tail(kink.side(left.is_kink() ? 1 : -1), gap / 2);
  const double binding = 2 * std::abs(tail.slope * tail.value);
  return std::sqrt(2 * binding *
                   (1 / left.content.rest_energy() + 1 / right.content.rest_energy()));
}

// In phase, two envelopes sech κx at a distance d are bound below a speed of 4 (κ/m) e^(−κd/2).
double oscillon_escape_velocity(const Lump& left, const Lump& right, const Basin& basin) {
  // The wider one decides, and its radius is some 4/κ.
  const double decay_rate = 4 / std::max(left.radius_right, right.radius_left);
  const double distance = right.content.center() - left.content.center();
  return 4 * decay_rate * basin.length() * std::exp(-decay_rate * distance / 2);
}

/// The radiation between their extents, or nothing unless they were last seen together.
Content content_between(const Track& left, const Track& right) {
  if (left.last_seen() != right.last_seen()) {
    return {};
  }
  return left.recent().back().slice->content({left.lump().extent.to, right.lump().extent.from});
}

/// Whether radiation cannot take `spare` from their relative velocity. Either bound will do, and
/// the one that needs an integral comes last.
bool outruns_radiation(const Track& left, const Track& right, double spare, double gap,
                       double core_length) {
  const auto left_change = left.trajectory().change();
  const auto right_change = right.trajectory().change();
  if (left_change && right_change) {
    const double deceleration = left_change->velocity / left_change->duration -
                                right_change->velocity / right_change->duration;
    if (spare > std::max(0.0, deceleration) * deceleration_time * core_length) {
      return true;
    }
  }
  // Radiation carries no more momentum than energy. But while their modes overlap, the modes can
  // take up the motion directly.
  const Lump& one = left.lump();
  const Lump& other = right.lump();
  if (gap <= (one.radius_right + other.radius_left) / 2) {
    return false;
  }
  const auto unspent = [&] {
    return std::max(0.0, one.internal_energy()) + std::max(0.0, other.internal_energy()) +
           content_between(left, right).energy;
  };
  return spare > largest_push ||
         spare > unspent() * (1 / one.content.energy + 1 / other.content.energy);
}

Parting parting_of(const Track& left, const Track& right) {
  const Lump& one = left.lump();
  const Lump& other = right.lump();
  const double speed = relative_velocity(left.velocity(), right.velocity());
  const bool repel = one.direction * other.direction > 0;
  if (speed <= (repel ? -resting_velocity : resting_velocity)) {
    return Parting::no;
  }
  const auto certain_if = [](bool sure) { return sure ? Parting::certain : Parting::doubtful; };
  if (repel) {
    return Parting::certain;
  }
  if (!one.is_kink() && !other.is_kink()) {
    const bool seen_together = left.last_seen() == right.last_seen();
    const double attraction = seen_together ? oscillon_escape_velocity(one, other, *one.right) : 0;
    return certain_if(speed > oscillon_recoil + attraction);
  }
  // An object that has left the view is judged where it was last seen.
  const double t = std::min(left.last_seen(), right.last_seen());
  const double gap = -(furthest_reach(left, 1, t) + furthest_reach(right, -1, t)) *
                     lorentz_factor((left.velocity() + right.velocity()) / 2);
  const double core_length = (one.is_kink() ? one.side(1) : other.side(-1)).core_length;
  return certain_if(gap > 3 * core_length &&
                    outruns_radiation(left, right,
                                      speed - attraction_margin * escape_velocity(one, other, gap),
                                      gap, core_length));
}

}  // namespace

double relative_velocity(double left, double right) { return (right - left) / (1 - left * right); }

std::vector<Group> groups_of(Group objects, SlowPairs slow_pairs) {
  std::vector<Group> groups;
  std::size_t first = 0;
  for (std::size_t next = 1; next <= objects.size(); ++next) {
    const Parting parting =
        next == objects.size() ? Parting::certain : parting_of(*objects[next - 1], *objects[next]);
    if (parting == Parting::certain ||
        (parting == Parting::doubtful && slow_pairs == SlowPairs::have_parted)) {
      groups.push_back(objects.subspan(first, next - first));
      first = next;
    }
  }
  return groups;
}

Content content_of(Group group) {
  Content sum = group.front()->lump().content;
  for (std::size_t index = 1; index < group.size(); ++index) {
    sum += content_between(*group[index - 1], *group[index]);
    sum += group[index]->lump().content;
  }
  return sum;
}

}  // namespace kinksweep
