#include "resonance/analysis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "resonance/critical_velocity.hpp"
#include "resonance/frequency.hpp"
#include "spectrum/modes.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// Why the scan as a whole can show neither windows nor v_c; empty if it can.
std::string why_nothing_to_find(std::span<const ScanPoint> points) {
  if (points.empty()) {
    return "No point has a result.";
  }
  if (std::ranges::all_of(points, [](const ScanPoint& point) { return point->bounces == 0; })) {
    return "The kinks do not collide by t_max; raise t_max or v0, or lower x0.";
  }
  if (std::ranges::all_of(points, [](const ScanPoint& point) { return point.escapes_after(1); })) {
    return "Every pair escapes after one bounce: the scan lies wholly above v_c, if there is one.";
  }
  if (std::ranges::all_of(points, [](const ScanPoint& point) {
        return point->bounces < 2 && point->outcome != Outcome::bion;
      })) {
    return "No pair is seen to come back by t_max; raise t_max or lower v0.";
  }
  return "";
}

void add_localized_theory(const Model& model, Fit& fit) {
  const double omega = fit.omega.value();
  const std::vector<double> modes = localized_modes(model);
  if (!modes.empty()) {
    const double nearest =
        std::ranges::min(modes, {}, [&](double mode) { return std::abs(mode - omega); });
    fit.omega_theory = nearest;
    fit.relative_error = std::abs(nearest - omega) / nearest;
  }
}

// The initial data are even, so they excite no odd mode.
void add_delocalized_theory(const Model& model, Pair pair, std::span<Window* const> windows,
                            Fit& fit) {
  for (const Window* window : windows.first(std::min<std::size_t>(4, windows.size()))) {
    if (window->max_separation.value_or(0) <= 0) {
      continue;
    }
    const std::vector<PairMode> modes = delocalized_modes(model, pair, *window->max_separation);
    const auto lowest = std::ranges::find(modes, Parity::even, &PairMode::parity);
    if (lowest != modes.end()) {
      fit.omega_delocalized_low =
          std::min(fit.omega_delocalized_low.value_or(infinity), lowest->omega);
      fit.omega_delocalized_high = std::max(fit.omega_delocalized_high.value_or(0), lowest->omega);
    }
  }
}

std::string driver_of(const Fit& fit) {
  constexpr double largest_mismatch = 0.15;
  const double localized = fit.relative_error.value_or(infinity);
  double delocalized = infinity;
  if (fit.omega_delocalized_low) {
    const double nearest =
        std::clamp(*fit.omega, *fit.omega_delocalized_low, *fit.omega_delocalized_high);
    delocalized = std::abs(nearest - *fit.omega) / nearest;
  }
  if (std::min(localized, delocalized) > largest_mismatch) {
    return "unclear";
  }
  return localized <= delocalized ? "localized" : "delocalized";
}

}  // namespace

ScanAnalysis analyse_scan(const Model& model, const InitialData& initial,
                          std::span<const ScanPoint> points, const FitOptions& options) {
  const std::vector<ScanPoint> measured = measured_points(points);
  ScanAnalysis analysis;
  Fit& fit = analysis.fit;
  fit.note = why_nothing_to_find(measured);
  if (!fit.note.empty()) {
    return analysis;
  }

  std::vector<std::string> notes;
  if (const auto critical = critical_velocity(measured)) {
    fit.v_critical = critical->value;
    fit.v_critical_error = critical->error;
  } else {
    notes.emplace_back(
        "No v_c: no pair above the captured ones is seen to escape after one bounce.");
  }

  const double period = expected_period(model);
  analysis.windows = find_windows(measured, period);
  if (std::ranges::count(analysis.windows, 2, &Window::bounces) == 0) {
    notes.emplace_back("No two-bounce window was found, so there is no frequency.");
  } else if (std::string why = fit_frequency(analysis.windows, period, options, fit);
             !why.empty()) {
    notes.push_back(std::move(why));
  } else {
    add_localized_theory(model, fit);
    add_delocalized_theory(model, initial.pair, resonances(analysis.windows, period), fit);
    fit.driver = driver_of(fit);
    if (std::ranges::any_of(analysis.windows,
                            [](const Window& w) { return w.in_fit && !w.pinned; })) {
      notes.emplace_back(
          "The points are sparse in T, so the fit is rough and a false window may hide a true one; "
          "set refine = true.");
    }
  }
  if (measured.size() < points.size()) {
    notes.push_back(fmt::format("{} of the {} points have no result.",
                                points.size() - measured.size(), points.size()));
  }
  fit.note = fmt::format("{}", fmt::join(notes, " "));
  return analysis;
}

}  // namespace kinksweep
