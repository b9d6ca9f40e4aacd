#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/model.hpp"
#include "resonance/shot.hpp"
#include "resonance/windows.hpp"

namespace kinksweep {

/// Which two-bounce windows enter the fit. The first window found is number 1, and an absent one
/// keeps its number, so that the fit spans the same stretch of T in every scan.
struct FitOptions {
  int first = 1;
  /// Further on, lattice noise in T begins to rival the width of a window.
  int last = 6;
  bool true_only = false;

  bool operator==(const FitOptions&) const = default;
};

/// ωT = 2πn + δ, and the linear modes to hold it against.
struct Fit {
  double v_critical = missing;
  double v_critical_error = missing;
  /// How many windows entered.
  int windows = 0;
  double omega = missing;
  double omega_error = missing;
  double delta = missing;
  /// The localized mode nearest to ω, and |omega_theory − ω| / omega_theory.
  double omega_theory = missing;
  double relative_error = missing;
  /// The range of the lowest even delocalized mode over the first four windows' separations.
  double omega_delocalized_low = missing;
  double omega_delocalized_high = missing;
  /// The mode that drives the resonance: "localized", "delocalized", "unclear", or "" without ω.
  std::string driver;
  /// Why a value is missing, in plain words; under 400 bytes.
  std::string note;
};

struct ScanAnalysis {
  /// In order of v0.
  std::vector<Window> windows;
  Fit fit;
};

/// The windows, the critical velocity and the frequency of one scan, from its points in any order.
ScanAnalysis analyse_scan(const Model& model, Pair pair, std::span<const Shot> shots,
                          const FitOptions& options = {});

}  // namespace kinksweep
