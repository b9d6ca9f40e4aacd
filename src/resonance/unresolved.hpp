#pragma once

#include <span>
#include <string>

#include "resonance/changes.hpp"
#include "resonance/refinement.hpp"
#include "resonance/windows.hpp"

namespace kinksweep {

/// How the refinement of a scan ended.
struct RefinementEnd {
  /// Those with a result, in order along the axis.
  std::span<const ScanPoint> points;
  std::size_t failed;
  bool out_of_points;
  bool has_critical_velocity;
  /// Those that it tried to resolve, and all changes that it looked for.
  std::span<const Window> windows;
  std::span<const Change> changes;
};

/// What is left open and why, in plain words. Empty if nothing is.
std::string unresolved(const ScanSetup& setup, const Refinement& settings,
                       const RefinementEnd& end);

}  // namespace kinksweep
