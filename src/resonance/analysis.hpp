#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "resonance/changes.hpp"
#include "resonance/scan_point.hpp"
#include "resonance/scan_setup.hpp"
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

void each_field(Either<FitOptions> auto& options, auto&& visit) {
  visit("fit_first", options.first);
  visit("fit_last", options.last);
  visit("fit_true_only", options.true_only);
}

/// ωT = 2πn + δ, and the linear modes to hold it against.
struct Fit {
  std::optional<double> v_critical;
  std::optional<double> v_critical_error;
  /// The lattice's errors are empty unless the job asks for them.
  std::optional<double> v_critical_lattice_error;
  /// How many windows entered.
  int windows = 0;
  std::optional<double> omega;
  std::optional<double> omega_error;
  std::optional<double> omega_lattice_error;
  /// How far another choice of windows moves ω.
  std::optional<double> omega_spread;
  std::optional<double> delta;
  std::optional<double> delta_error;
  /// The localized mode nearest to ω, and |omega_theory − ω| / omega_theory.
  std::optional<double> omega_theory;
  std::optional<double> relative_error;
  /// The range of the lowest even delocalized mode over the first four windows' separations.
  std::optional<double> omega_delocalized_low;
  std::optional<double> omega_delocalized_high;
  /// The mode that drives the resonance: "localized", "delocalized", "unclear", or "" without ω.
  std::string driver;
  /// Why a value is missing or in doubt, and what the fit left out, in plain words.
  std::string note;

  void add_note(const std::string& sentence) { note += (note.empty() ? "" : " ") + sentence; }
};

void each_field(Either<Fit> auto& fit, auto&& visit) {
  visit("v_critical", fit.v_critical);
  visit("v_critical_error", fit.v_critical_error);
  visit("windows", fit.windows);
  visit("omega", fit.omega);
  visit("omega_error", fit.omega_error);
  visit("delta", fit.delta);
  visit("omega_theory", fit.omega_theory);
  visit("relative_error", fit.relative_error);
  visit("omega_delocalized_low", fit.omega_delocalized_low);
  visit("omega_delocalized_high", fit.omega_delocalized_high);
  visit("driver", fit.driver);
  visit("note", fit.note);
  visit("v_critical_lattice_error", fit.v_critical_lattice_error);
  visit("omega_lattice_error", fit.omega_lattice_error);
  visit("omega_spread", fit.omega_spread);
  visit("delta_error", fit.delta_error);
}

struct ScanAnalysis {
  /// Both in order along the axis.
  std::vector<Window> windows;
  std::vector<Change> changes;
  Fit fit;
};

/// The windows, changes, critical velocity and frequency of a scan, from its points in any order.
ScanAnalysis analyse_scan(const ScanSetup& setup, std::span<const ScanPoint> points,
                          const FitOptions& options = {});

}  // namespace kinksweep
