#pragma once

#include <optional>
#include <span>

#include "resonance/scan_point.hpp"
#include "resonance/scan_setup.hpp"

namespace kinksweep {

struct CriticalVelocity {
  double value;
  double error;
  /// The points that bracket it: the last that is captured, and the first that escapes at once.
  double captured;
  double escaped;
  /// False if the value is only the middle of that bracket.
  bool extrapolated;
};

/// From measured points in order along the axis; nothing unless they bracket it.
///
/// A pair just below v_c has not come back when a run ends, so the bracket stays wide and bisecting
/// it is biased. Instead v_out², which is linear in v0² above v_c, is extrapolated to zero,
/// where the setup is a plain pair.
std::optional<CriticalVelocity> critical_velocity(const ScanSetup& setup,
                                                  std::span<const ScanPoint> points);

/// Whether the pairs of these measured points leave as fast as they came, as in sine-Gordon.
bool is_elastic(const ScanSetup& setup, std::span<const ScanPoint> points);

}  // namespace kinksweep
