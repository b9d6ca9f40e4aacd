#pragma once

#include <span>
#include <vector>

#include "measure/objects/track.hpp"

namespace kinksweep {

/// Neighbouring objects, from left to right.
using Group = std::span<const Track* const>;

/// What to make of neighbours that recede, but so slowly that they might yet turn.
enum class SlowPairs { may_meet_again, have_parted };

/// Splits the objects wherever two recede so fast that neither their attraction, nor a swing of
/// their subkinks, nor radiation can bring them together.
std::vector<Group> groups_of(Group objects, SlowPairs slow_pairs);

/// With the radiation between its members, which they may take up again.
Content content_of(Group group);

/// Positive if they recede.
double relative_velocity(double left, double right);

}  // namespace kinksweep
