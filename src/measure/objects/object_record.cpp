#include "measure/objects/object_record.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "measure/modes/mode_energy.hpp"

namespace kinksweep {
namespace {

/// An oscillon that recedes more slowly than this from the centre of mass is not leaving.
constexpr double least_leaving_velocity = 0.01;

/// The share of the initial energy by which the lattice's error may raise the objects' sum.
constexpr double harmless_excess = 1e-3;

/// In core lengths. A kink's extent reaches further only for a long tail or a wide mode.
constexpr double usual_radius = 6;

struct Outgoing {
  const Track* track;
  Object object;
};

/// The radiation in the far parts of a kink's extent, taken to be as dense as just outside it.
double passing_radiation(const Track& kink) {
  const Lump& lump = kink.lump();
  const Slice& slice = *kink.recent().back().slice;
  double energy = 0;
  for (const int facing : {-1, 1}) {
    const double end = facing > 0 ? lump.extent.to : lump.extent.from;
    const double core = facing > 0 ? lump.core.to : lump.core.from;
    const double length = lump.side(facing).core_length / lorentz_factor(kink.velocity());
    const double far_part = std::abs(end - core) - usual_radius * length;
    const auto density = [&](double reach) {
      return slice.content(Interval{end, end}.joined({end + reach, end + reach})).energy /
             std::abs(reach);
    };
    if (far_part > 0 && lump.side(facing).basin.vacuum().mass > 0) {
      energy += far_part * std::min(density(-facing * far_part), density(facing * 3 * length));
    }
  }
  return energy;
}

Object object_of(const Track& track, double t) {
  const Lump& lump = track.lump();
  const ObjectKind kind = !lump.is_kink()      ? ObjectKind::oscillon
                          : lump.direction > 0 ? ObjectKind::kink
                                               : ObjectKind::antikink;
  const double velocity = track.trajectory().momentum_over_energy();
  double energy = lump.content.energy;
  if (lump.is_kink()) {
    const double tails = lump.type->low.energy_beyond + lump.type->high.energy_beyond;
    energy += lorentz_factor(velocity) * tails - passing_radiation(track);
  }
  return {kind, track.position(t), velocity, energy};
}

// The two halves of an even field differ only by rounding, which is not worth showing.
void make_symmetric(std::vector<Outgoing>& outgoing) {
  for (std::size_t index = 0; 2 * index < outgoing.size(); ++index) {
    Object& left = outgoing[index].object;
    Object& right = outgoing[outgoing.size() - 1 - index].object;
    const Object was = left;
    right.position = (right.position - was.position) / 2;
    right.velocity = (right.velocity - was.velocity) / 2;
    left = {was.kind, 0 - right.position, 0 - right.velocity, right.energy};
  }
}

// What an object sheds once it is out of sight may be counted again in a neighbour that is seen
// later. Returns whether that made the sum too large, so that it had to be taken from the first.
bool undo_double_counting(std::vector<Outgoing>& outgoing, double initial_energy) {
  double latest = 0;
  double excess = -initial_energy;
  for (const auto& [track, object] : outgoing) {
    latest = std::max(latest, track->last_seen());
    excess += object.energy;
  }
  double earlier = 0;
  for (const auto& [track, object] : outgoing) {
    earlier += track->last_seen() < latest ? object.energy : 0;
  }
  if (excess < harmless_excess * initial_energy || excess >= earlier) {
    return false;
  }
  for (auto& [track, object] : outgoing) {
    object.energy *= track->last_seen() < latest ? 1 - excess / earlier : 1;
  }
  return true;
}

// Oscillons that may be bound to each other leave together, or not at all. If that holds for all of
// them they are a bion, even if its own radiation has set it moving.
int count_leaving_oscillons(const Tracker& tracker, const Incoming& incoming, double t) {
  const std::vector<const Track*> objects = tracker.objects();
  const std::vector<Group> groups = groups_of(objects, SlowPairs::may_meet_again);
  int count = 0;
  for (const Group group : groups) {
    Content all;
    for (const Track* track : group) {
      const double energy = track->lump().content.energy;
      all += {energy, energy * track->velocity(), energy * track->position(t)};
    }
    const double distance = all.center() - incoming.center - incoming.velocity * t;
    const double receding =
        relative_velocity(incoming.velocity, all.velocity()) * std::copysign(1, distance);
    if (groups.size() > 1 && receding > least_leaving_velocity) {
      count += static_cast<int>(
          std::ranges::count_if(group, [](const Track* one) { return !one->lump().is_kink(); }));
    }
  }
  return count;
}

/// Whether the outermost two oscillons are leaving each other, though not surely their neighbours.
bool may_break_up(const Tracker& tracker) {
  const std::vector<const Track*> objects = tracker.objects();
  return objects.size() > 2 &&
         groups_of(std::array{objects.front(), objects.back()}, SlowPairs::may_meet_again).size() >
             1;
}

void record_shares(const std::vector<Outgoing>& outgoing, double initial_energy,
                   Measurements& measured) {
  double held = 0;
  double kinetic = 0;
  double internal = 0;
  for (const auto& [track, object] : outgoing) {
    const Lump& lump = track->lump();
    const double rest_energy = object.energy / lorentz_factor(object.velocity);
    held += object.energy;
    kinetic += object.energy - rest_energy;
    internal += rest_energy - lump.mass();
  }
  measured.energy_radiated = 1 - held / initial_energy;
  measured.energy_kinetic = kinetic / initial_energy;
  measured.energy_internal = internal / initial_energy;
}

FinalState final_state_of(int kinks, int leaving_oscillons, bool is_empty, int kinks_in) {
  if (kinks > 0) {
    return kinks == kinks_in ? FinalState::pair : FinalState::kinks;
  }
  if (leaving_oscillons > 0) {
    return FinalState::oscillons;
  }
  return is_empty ? FinalState::radiation : FinalState::bion;
}

}  // namespace

Incoming incoming_of(const std::vector<Kink>& kinks, const InitialField& start) {
  Content all;
  for (const Kink& kink : kinks) {
    const double energy = lorentz_factor(kink.velocity) * kink.at_rest->mass();
    all += {energy, energy * kink.velocity, energy * kink.position};
  }
  return {static_cast<int>(kinks.size()),
          start.energy,
          start.is_even,
          start.left.field,
          all.center(),
          all.velocity()};
}

void record_objects(const Tracker& tracker, Verdict verdict, const Incoming& incoming, double t,
                    Measurements& measured) {
  std::vector<Outgoing> outgoing;
  for (const Track* track : tracker.objects()) {
    outgoing.push_back({track, object_of(*track, t)});
  }
  // Out of the box, an oscillon may have passed its neighbour. Kinks that would pass each other
  // keep their order, so that their vacua still chain.
  if (verdict.kinks_are_counted) {
    std::ranges::stable_sort(outgoing, {}, [](const Outgoing& one) { return one.object.position; });
  }
  if (incoming.is_even) {
    make_symmetric(outgoing);
  }
  const bool were_entangled = undo_double_counting(outgoing, incoming.energy);
  std::vector<const Outgoing*> kinks;
  double held = 0;
  measured.objects.emplace();
  measured.modes.emplace();
  for (const Outgoing& one : outgoing) {
    if (one.track->lump().is_kink()) {
      kinks.push_back(&one);
    }
    measured.objects->push_back(one.object);
    held += one.object.energy;
  }
  measured.t_frozen = tracker.frozen_at();
  measured.outcome = verdict.outcome;
  measured.final_state = FinalState::undecided;
  // Objects with far more energy than there is have been counted twice.
  const bool is_possible = held < (1.05 + measured.energy_error.value_or(0)) * incoming.energy;
  if (!verdict.kinks_are_counted || !is_possible ||
      (outgoing.empty() && tracker.sees_dense_radiation())) {
    return;
  }
  // A lump that cannot be classed may be one more oscillon. That would not change the label where
  // kinks or other oscillons leave, but it would change the count and the shares.
  const bool all_are_classed = tracker.has_classed_all();
  const int leaving = count_leaving_oscillons(tracker, incoming, t);
  if (kinks.empty() && leaving == 0 && (!all_are_classed || may_break_up(tracker))) {
    return;
  }

  measured.kinks_out = static_cast<int>(kinks.size());
  if (all_are_classed) {
    measured.oscillons_out = leaving;
  }
  measured.final_state =
      final_state_of(*measured.kinks_out, leaving, outgoing.empty(), incoming.kinks);
  if (kinks.empty()) {
    measured.final_sector = incoming.vacuum;
  } else {
    measured.v_out = kinks.back()->object.velocity;
    if (kinks.size() % 2 == 0) {
      const Basin* middle = kinks[kinks.size() / 2]->track->lump().left;
      measured.final_sector = middle->vacuum().field;
    }
  }
  for (const Outgoing* kink : kinks) {
    const auto rows = mode_energies(*kink->track, static_cast<int>(kink - outgoing.data()));
    measured.modes->insert(measured.modes->end(), rows.begin(), rows.end());
  }
  if (all_are_classed && !were_entangled && std::ranges::all_of(outgoing, [](const Outgoing& one) {
        return one.track->lump().has_parted();
      })) {
    record_shares(outgoing, incoming.energy, measured);
  }
}

}  // namespace kinksweep
