#include "measure/objects/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

namespace kinksweep {
namespace {

/// In core lengths. A bion's extent swells and shrinks with its swing, and at its smallest may miss
/// some percent of the energy, which lie within this distance.
constexpr double halo_width = 7;

bool is_kink(const Track* track) { return track->lump().is_kink(); }

/// Whether it lies between two different vacua.
bool is_charged(Group group) {
  return group.back()->lump().right->id() != group.front()->lump().left->id();
}

/// With what lies within `halo` of the group, short of the objects next to it.
Content content_around(Group group, Group objects, double halo) {
  const auto beside = [&](const Track& outermost, int side, const Track* neighbour) {
    const Interval extent = outermost.lump().extent;
    Interval around = extent.widened(halo);
    (side > 0 ? around.from : around.to) = side > 0 ? extent.to : extent.from;
    if (neighbour != nullptr) {
      const Interval next = neighbour->lump().extent;
      const double shift = neighbour->shift_until(outermost.last_seen());
      around = around.within(side > 0 ? Interval{-infinity, next.from + shift}
                                      : Interval{next.to + shift, infinity});
    }
    return outermost.recent().back().slice->content(around);
  };
  const std::size_t first = group.data() - objects.data();
  const std::size_t next = first + group.size();
  Content sum = content_of(group);
  sum += beside(*group.front(), -1, first > 0 ? objects[first - 1] : nullptr);
  sum += beside(*group.back(), 1, next < objects.size() ? objects[next] : nullptr);
  return sum;
}

/// The least rest energy with which the group could hold another pair of kinks.
double pair_threshold(Group group) {
  double threshold = std::min(group.front()->lump().left->pair_energy(),
                              group.back()->lump().right->pair_energy());
  for (const Track* track : group) {
    threshold += track->lump().mass();
  }
  return threshold;
}

// In a decay into two bodies, of masses M and μ, the first has the energy (W² + M² − μ²) / 2W.
// A group without charge must keep the kink's partner, so that μ = M.
bool can_send_antikink(Group source, Group target) {
  const double mass = (*std::ranges::find_if(target, is_kink))->lump().mass();
  const Content content = content_of(source);
  const double whole = content.rest_energy();
  const double energy = (whole + (is_charged(source) ? mass * mass / whole : 0)) / 2;
  const double speed = relative_velocity(content.velocity(), content_of(target).velocity());
  return whole > mass && energy * std::sqrt(1 - speed * speed) > mass;
}

}  // namespace

Verdict verdict_of(const Tracker& tracker, double binding_share, SlowPairs slow_pairs) {
  if (tracker.vacuum_may_decay() || !tracker.slice()) {
    return {};
  }
  const std::vector<const Track*> objects = tracker.objects();
  const std::vector<Group> groups = groups_of(objects, slow_pairs);
  const auto is_counted = [&](Group group) {
    const auto kinks = std::ranges::count_if(group, is_kink);
    if (kinks > 1) {
      return false;
    }
    return slow_pairs == SlowPairs::have_parted || kinks == std::ssize(group) ||
           content_around(group, objects, halo_width * tracker.core_length()).rest_energy() <
               binding_share * pair_threshold(group);
  };
  std::vector<Group> uncounted;
  std::ranges::remove_copy_if(groups, std::back_inserter(uncounted), is_counted);
  const auto may_annihilate = [&](Group group) {
    return std::ranges::any_of(uncounted, [&](Group source) {
      return std::ranges::any_of(groups, [&](Group target) {
        const bool involves_it = (source.data() == group.data()) != (target.data() == group.data());
        return involves_it && is_charged(target) && can_send_antikink(source, target);
      });
    });
  };
  const auto keeps_a_kink = [&](Group group) {
    return is_charged(group) &&
           (slow_pairs == SlowPairs::have_parted || is_charged(objects) || !may_annihilate(group));
  };
  if (std::ranges::any_of(groups, keeps_a_kink)) {
    return {Outcome::escape, uncounted.empty()};
  }
  if (uncounted.empty() &&
      (slow_pairs == SlowPairs::have_parted || !tracker.sees_dense_radiation())) {
    return {Outcome::bion, true};
  }
  return {};
}

}  // namespace kinksweep
