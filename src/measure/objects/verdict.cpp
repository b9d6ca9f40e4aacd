#include "measure/objects/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

namespace kinksweep {
namespace {

/// In half widths. A bion's window swells and shrinks with its swing, and at its smallest may miss
/// some percent of the energy, which lie within this distance.
constexpr double halo_width = 7;

bool is_kink(const Track* track) { return track->lump().is_kink(); }

int charge_of(Group group) { return group.back()->lump().right - group.front()->lump().left; }

/// With what lies within `halo` of the group, short of the objects next to it.
Content content_around(Group group, Group objects, double halo) {
  const auto beside = [&](const Track& outermost, int side, const Track* neighbour) {
    const Interval window = outermost.lump().window;
    Interval around = window.widened(halo);
    (side > 0 ? around.from : around.to) = side > 0 ? window.to : window.from;
    if (neighbour != nullptr) {
      const Interval next = neighbour->lump().window;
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
double pair_threshold(Group group, const VacuumChain& chain) {
  double threshold = std::min(chain.basin(group.front()->lump().left).pair_energy(),
                              chain.basin(group.back()->lump().right).pair_energy());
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
  const double energy = (whole + (charge_of(source) == 0 ? 0 : mass * mass / whole)) / 2;
  const double speed = relative_velocity(content.velocity(), content_of(target).velocity());
  return whole > mass && energy * std::sqrt(1 - speed * speed) > mass;
}

}  // namespace

Verdict judge(const Tracker& tracker, double binding_share, Doubt doubt) {
  if (tracker.has_passed_a_brink() || !tracker.slice()) {
    return {};
  }
  const std::vector<const Track*> objects = tracker.objects();
  const std::vector<Group> groups = groups_of(objects, tracker.chain(), doubt);
  const auto is_counted = [&](Group group) {
    const auto kinks = std::ranges::count_if(group, is_kink);
    if (kinks > 1) {
      return false;
    }
    return doubt == Doubt::have_parted || kinks == std::ssize(group) ||
           content_around(group, objects, halo_width * tracker.half_width()).rest_energy() <
               binding_share * pair_threshold(group, tracker.chain());
  };
  std::vector<Group> uncounted;
  std::ranges::remove_copy_if(groups, std::back_inserter(uncounted), is_counted);
  const auto may_annihilate = [&](Group group) {
    return std::ranges::any_of(uncounted, [&](Group source) {
      return std::ranges::any_of(groups, [&](Group target) {
        const bool involves_it = (source.data() == group.data()) != (target.data() == group.data());
        return involves_it && charge_of(target) != 0 && can_send_antikink(source, target);
      });
    });
  };
  const auto keeps_a_kink = [&](Group group) {
    return charge_of(group) != 0 &&
           (doubt == Doubt::have_parted || charge_of(objects) != 0 || !may_annihilate(group));
  };
  if (std::ranges::any_of(groups, keeps_a_kink)) {
    return {Outcome::escape, uncounted.empty()};
  }
  if (uncounted.empty() && (doubt == Doubt::have_parted || !tracker.sees_dense_radiation())) {
    return {Outcome::bion, true};
  }
  return {};
}

}  // namespace kinksweep
