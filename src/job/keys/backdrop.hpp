#pragma once

#include <optional>
#include <string>
#include <vector>

#include "job/keys/axis.hpp"

namespace kinksweep {

/// Points beside a sweep's own that do not stop early, so that a map can be drawn from them.
struct Backdrop {
  Axis v0;
  /// The time after which they may stop early after all; infinite if never.
  double until;
};

/// Reads the keys `backdrop` and `backdrop_until` of a sweep. Throws InputError.
std::optional<Backdrop> read_backdrop(const Setting& sweep, const Axis& v0,
                                      std::vector<std::string>& warnings);

}  // namespace kinksweep
