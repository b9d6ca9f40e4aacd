#pragma once

#include "measure/final_state.hpp"
#include "measure/objects/parting.hpp"
#include "measure/objects/tracker.hpp"

namespace kinksweep {

struct Verdict {
  Outcome outcome = Outcome::undecided;
  /// Whether no kink is still to meet another, and no oscillon is heavy enough to make a pair.
  bool kinks_are_counted = false;

  bool operator==(const Verdict&) const = default;
};

/// Splits the objects into groups that will never meet. A group between two different vacua holds a
/// kink for ever, unless it can exchange an antikink with another. One between equal vacua never
/// will if its rest energy is below a pair's, which `binding_share` scales. With
/// SlowPairs::have_parted the question is only whether the objects speak against an earlier
/// verdict, and then their energy does not count.
Verdict verdict_of(const Tracker& tracker, double binding_share, SlowPairs slow_pairs);

}  // namespace kinksweep
