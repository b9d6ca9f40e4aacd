#pragma once

#include <algorithm>
#include <optional>

#include "support/missing.hpp"

namespace kinksweep {

/// When a run stops, and how long it waits for what does not answer. All are in seconds.
struct Timeouts {
  /// From the program's start.
  double walltime = infinity;
  std::optional<double> chosen_silence;

  /// How long a worker may be silent before others take its points. A false alarm costs only the
  /// collisions that it has under way, and a short run must be left the time to make up for it.
  [[nodiscard]] double silence() const {
    return chosen_silence.value_or(std::clamp(walltime / 5, 2.0, 20.0));
  }
  /// The same once the run has to stop.
  [[nodiscard]] double silence_at_stop() const { return std::min(silence(), stopping / 2); }
  /// How often a worker speaks even if it has no result.
  [[nodiscard]] double heartbeat() const { return std::min(silence() / 4, 1.0); }
  /// For what nobody can stand in for: a collective call, or the master. Giving up ends the run.
  [[nodiscard]] double last_resort() const { return 10 * silence(); }
  /// For ending MPI. All results are stored by then, so giving up costs nothing.
  [[nodiscard]] double farewell() const { return std::clamp(20.0, silence(), last_resort()); }

  /// How long a clean stop may take.
  static constexpr double stopping = 10;
  /// How much of that may go into reading the series back.
  static constexpr double checking_at_stop = 2;
};

}  // namespace kinksweep
