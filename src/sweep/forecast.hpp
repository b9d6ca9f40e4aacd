#pragma once

#include <cstdint>
#include <optional>

#include "archive/contents.hpp"

namespace kinksweep {

/// What is left to do. Each `most_` figure supposes that the refinement spends its whole budget.
struct Forecast {
  std::int64_t points = 0;
  std::int64_t most_points = 0;
  double core_seconds = 0;
  double most_core_seconds = 0;
  /// Of core_seconds, if the points of smooth models ran on the `precise` preset. Empty if they do
  /// already, or there are none.
  std::optional<double> precise_share;
  double bytes = 0;
  double most_bytes = 0;
};

/// For the open rerun if there is one, and else for the sweep. It times a few short collisions.
Forecast forecast(const Contents& contents);

}  // namespace kinksweep
