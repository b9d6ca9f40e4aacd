#pragma once

#include <span>
#include <string>
#include <vector>

#include "resonance/analysis.hpp"
#include "resonance/numbering.hpp"

namespace kinksweep {

struct Frequency {
  double omega;
  /// What the uncertainty of each window's T makes of it, without their scatter about the line.
  double sampling_error;
};

/// From the least-squares line through two or more windows.
Frequency frequency_of(std::span<const PlacedWindow> placed);

/// Fits ωT = 2πn + δ to the chosen two-bounce windows, and numbers all that are in step. Sets the
/// fit's windows, omega with its error and spread, and delta. Returns what it left out and what
/// is in doubt, or why there is no frequency.
std::vector<std::string> fit_frequency(std::span<Window> windows, double period,
                                       const FitOptions& options, Fit& fit);

}  // namespace kinksweep
