#include "measure/objects/object_record.hpp"

#include <algorithm>
#include <cmath>

#include "measure/modes/mode_energy.hpp"

namespace kinksweep {
namespace {

/// An oscillon that recedes more slowly than this from the centre of mass is not leaving.
constexpr double least_leaving_velocity = 0.01;

/// The share of the initial energy by which the lattice's error may raise the objects' sum.
constexpr double harmless_excess = 1e-3;

struct Outgoing {
  const Track* track;
  Object object;
};

Object object_of(const Track& track, double t) {
  const Lump& lump = track.lump();
  const int charge = lump.charge();
  const ObjectKind kind = charge > 0   ? ObjectKind::kink
                          : charge < 0 ? ObjectKind::antikink
                                       : ObjectKind::oscillon;
  const double velocity = track.flight().momentum_over_energy();
  const double tails =
      lump.is_kink() ? lump.type->low.energy_beyond + lump.type->high.energy_beyond : 0;
  return {kind, track.position(t), velocity,
          lump.content.energy + lorentz_factor(velocity) * tails};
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
  const std::vector<Group> groups = groups_of(objects, tracker.chain(), Doubt::may_meet_again);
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
    const double energy = lorentz_factor(kink.velocity) * kink.sector->kink_mass();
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
  measured.objects.emplace();
  measured.modes.emplace();
  for (const Outgoing& one : outgoing) {
    if (one.track->lump().is_kink()) {
      kinks.push_back(&one);
    }
    measured.objects->push_back(one.object);
  }
  measured.outcome = verdict.outcome;
  measured.final_state = FinalState::undecided;
  if (!verdict.kinks_are_counted || (outgoing.empty() && tracker.sees_dense_radiation())) {
    return;
  }

  measured.kinks_out = static_cast<int>(kinks.size());
  measured.oscillons_out = count_leaving_oscillons(tracker, incoming, t);
  measured.final_state = final_state_of(*measured.kinks_out, *measured.oscillons_out,
                                        outgoing.empty(), incoming.kinks);
  if (kinks.empty()) {
    measured.final_sector = incoming.vacuum;
  } else {
    measured.v_out = kinks.back()->object.velocity;
    if (kinks.size() % 2 == 0) {
      const int middle = kinks[kinks.size() / 2]->track->lump().left;
      measured.final_sector = tracker.chain().basin(middle).vacuum().field;
    }
  }
  for (const Outgoing* kink : kinks) {
    const auto rows = mode_energies(*kink->track, static_cast<int>(kink - outgoing.data()));
    measured.modes->insert(measured.modes->end(), rows.begin(), rows.end());
  }
  if (!were_entangled && std::ranges::all_of(outgoing, [](const Outgoing& one) {
        return one.track->lump().has_parted();
      })) {
    record_shares(outgoing, incoming.energy, measured);
  }
}

}  // namespace kinksweep
