#pragma once

#include <span>

#include "measure/final_state.hpp"
#include "measure/tracker.hpp"

namespace kinksweep {

/// What to make of neighbours that recede, but so slowly that they might yet turn.
enum class Doubt { may_meet_again, have_parted };

struct Verdict {
  Outcome outcome = Outcome::undecided;
  /// Whether no kink is still to meet another, and no oscillon is heavy enough to make a pair.
  bool kinks_are_counted = false;

  bool operator==(const Verdict&) const = default;
};

/// Splits the objects into groups that will never meet. A group between two different vacua holds a
/// kink for ever. One between equal vacua never will if its rest energy is below a pair's, which
/// `binding_share` scales.
Verdict judge(const Tracker& tracker, double binding_share, Doubt doubt);

}  // namespace kinksweep
