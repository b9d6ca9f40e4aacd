#pragma once

#include <span>

#include "resonance/analysis.hpp"

namespace kinksweep {

/// Fits ωT = 2πn + δ to the chosen two-bounce windows, and numbers all of them. Sets the fit's
/// windows, omega, omega_error and delta, or returns why it cannot.
std::string fit_frequency(std::span<Window> windows, double period, const FitOptions& options,
                          Fit& fit);

}  // namespace kinksweep
