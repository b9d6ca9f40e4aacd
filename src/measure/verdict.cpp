#include "measure/verdict.hpp"

#include <algorithm>
#include <vector>

#include "measure/parting.hpp"

namespace kinksweep {
namespace {

using Group = std::span<const Track* const>;

std::vector<Group> groups_of(Group objects, Doubt doubt) {
  std::vector<Group> groups;
  std::size_t first = 0;
  for (std::size_t next = 1; next <= objects.size(); ++next) {
    const Parting parting =
        next == objects.size() ? Parting::certain : parting_of(*objects[next - 1], *objects[next]);
    if (parting == Parting::certain ||
        (parting == Parting::doubtful && doubt == Doubt::have_parted)) {
      groups.push_back(objects.subspan(first, next - first));
      first = next;
    }
  }
  return groups;
}

/// With the radiation between its members, which they may take up again.
double rest_energy_of(Group group) {
  Content sum = group.front()->lump().content;
  for (std::size_t index = 1; index < group.size(); ++index) {
    sum += content_between(*group[index - 1], *group[index]);
    sum += group[index]->lump().content;
  }
  return sum.rest_energy();
}

}  // namespace

Verdict judge(const Tracker& tracker, double binding_share, Doubt doubt) {
  if (tracker.has_passed_a_brink() || !tracker.slice()) {
    return {};
  }
  const std::vector<const Track*> objects = tracker.objects();
  const auto pair_energy = [&](int vacuum) { return tracker.chain().basin(vacuum).pair_energy(); };
  bool kink_leaves = false;
  bool counted = true;
  for (const Group group : groups_of(objects, doubt)) {
    const int left = group.front()->lump().left;
    const int right = group.back()->lump().right;
    const auto kinks =
        std::ranges::count_if(group, [](const Track* track) { return track->lump().is_kink(); });
    double threshold = std::min(pair_energy(left), pair_energy(right));
    for (const Track* track : group) {
      threshold += track->lump().mass();
    }
    kink_leaves = kink_leaves || left != right;
    const bool lone_kink = kinks == 1 && group.size() == 1;
    counted =
        counted && (lone_kink || (kinks <= 1 && rest_energy_of(group) < binding_share * threshold));
  }
  if (kink_leaves) {
    return {Outcome::escape, counted};
  }
  if (counted && (doubt == Doubt::have_parted || !tracker.sees_dense_radiation())) {
    return {Outcome::bion, true};
  }
  return {};
}

}  // namespace kinksweep
