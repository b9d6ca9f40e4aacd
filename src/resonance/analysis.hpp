#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "initial/initial_data.hpp"
#include "model/model.hpp"
#include "resonance/scan_point.hpp"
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
  /// How many windows entered.
  int windows = 0;
  std::optional<double> omega;
  std::optional<double> omega_error;
  std::optional<double> delta;
  /// The localized mode nearest to ω, and |omega_theory − ω| / omega_theory.
  std::optional<double> omega_theory;
  std::optional<double> relative_error;
  /// The range of the lowest even delocalized mode over the first four windows' separations.
  std::optional<double> omega_delocalized_low;
  std::optional<double> omega_delocalized_high;
  /// The mode that drives the resonance: "localized", "delocalized", "unclear", or "" without ω.
  std::string driver;
  /// Why a value is missing, in plain words; under 400 bytes.
  std::string note;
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
}

struct ScanAnalysis {
  /// In order of v0.
  std::vector<Window> windows;
  Fit fit;
};

/// The windows, the critical velocity and the frequency of one scan, from its points in any order.
ScanAnalysis analyse_scan(const Model& model, const InitialData& initial,
                          std::span<const ScanPoint> points, const FitOptions& options = {});

}  // namespace kinksweep
