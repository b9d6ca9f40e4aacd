#include "measure/objects/object_observer.hpp"

#include <algorithm>
#include <cmath>

namespace kinksweep {
namespace {

/// Among hundreds of surveys, noise may pass for an escape once, but hardly several times in a row.
constexpr int surveys_for_proof = 3;

/// The error of a lump's energy, as a share of it, beside the lattice's.
constexpr double weighing_error = 1e-4;

}  // namespace

ObjectObserver::ObjectObserver(const std::vector<Kink>& kinks, const InitialField& start,
                               double horizon, const EnergyBudget& budget, Measurements& measured)
    : tracker_(kinks, start.is_even, start.energy, horizon),
      budget_(budget),
      measured_(measured),
      incoming_(incoming_of(kinks, start)) {}

// Once a capture is proved, a pair stays one oscillon for as long as it is under its two masses.
double ObjectObserver::binding_share(SlowPairs slow_pairs) const {
  return slow_pairs == SlowPairs::have_parted
             ? 1
             : 1 - weighing_error - (budget_.uncertainty() + step_error_) / incoming_.energy;
}

void ObjectObserver::see_field(const Field& field) {
  if (tracker_.is_due(field.time())) {
    survey(field, false);
  }
}

void ObjectObserver::survey(const Field& field, bool is_last) {
  surveyed_at_ = field.time();
  step_error_ = 0;
  tracker_.survey(field,
                  binding_share(is_capture() ? SlowPairs::have_parted : SlowPairs::may_meet_again),
                  is_last);
  // In a bounce the energy reads low by more than the budget's steady error. Finding out by how
  // much takes a pass over the lattice, so it is done only where a new capture rests on it.
  const auto seems_captured = [&] {
    return verdict_of(tracker_, binding_share(SlowPairs::may_meet_again), SlowPairs::may_meet_again)
               .outcome == Outcome::bion;
  };
  if (proved_.outcome == Outcome::undecided && seems_captured()) {
    step_error_ = std::abs(field.step_error().now);
  }
  weigh_evidence(is_last || tracker_.has_lost_view() ? 1 : surveys_for_proof);
}

void ObjectObserver::weigh_evidence(int surveys_to_prove) {
  const auto verdict = [&](SlowPairs slow_pairs) {
    return verdict_of(tracker_, binding_share(slow_pairs), slow_pairs);
  };
  const Verdict strict = verdict(SlowPairs::may_meet_again);
  if (strict != proved_) {
    const Verdict lenient = verdict(SlowPairs::have_parted);
    if (lenient.outcome != proved_.outcome) {
      proved_ = {};
    }
    proved_.kinks_are_counted = proved_.kinks_are_counted && lenient.kinks_are_counted;
  }
  repeats_ = strict == latest_ ? repeats_ + 1 : 1;
  latest_ = strict;
  const bool is_new_escape = strict.outcome == Outcome::escape &&
                             (strict.kinks_are_counted || proved_.outcome != Outcome::escape);
  if (strict.outcome == Outcome::bion || (is_new_escape && repeats_ >= surveys_to_prove)) {
    proved_ = strict;
  }
  is_finished_escape_ =
      proved_ == Verdict{Outcome::escape, true} && strict == proved_ && nothing_can_change();
}

bool ObjectObserver::nothing_can_change() const {
  const auto is_final = [&](const Track* track) {
    const Lump& lump = track->lump();
    if (track->last_seen() < tracker_.slice()->time()) {
      return true;
    }
    const Basin& left = *lump.left;
    const Basin& right = *lump.right;
    // A kink reflects massless waves, which then push it again and again.
    const bool is_massive = left.vacuum().mass > 0 && right.vacuum().mass > 0;
    return lump.has_parted() &&
           lump.internal_energy() < std::min(left.pair_energy(), right.pair_energy()) &&
           (!lump.is_kink() || (is_massive && track->trajectory().is_steady()));
  };
  const auto has_kink_in_company = [](Group group) {
    return group.size() > 1 &&
           std::ranges::any_of(group, [](const Track* track) { return track->lump().is_kink(); });
  };
  const std::vector<const Track*> objects = tracker_.objects();
  return !tracker_.sees_dense_radiation() && std::ranges::all_of(objects, is_final) &&
         std::ranges::none_of(groups_of(objects, SlowPairs::may_meet_again), has_kink_in_company);
}

void ObjectObserver::see_end(const Field& field) {
  if (field.time() != surveyed_at_) {
    survey(field, true);
  } else {
    weigh_evidence(1);
  }
  record_objects(tracker_, proved_, incoming_, field.time(), measured_);
}

}  // namespace kinksweep
