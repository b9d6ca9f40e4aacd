#include "resonance/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "resonance/critical_velocity.hpp"
#include "resonance/frequency.hpp"
#include "spectrum/modes.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// Why the scan as a whole can show neither windows nor v_c; empty if it can.
std::string why_nothing_to_find(const ScanSetup& setup, std::span<const ScanPoint> points,
                                bool some_lack_results) {
  const auto all = [&](const auto& holds) { return std::ranges::all_of(points, holds); };
  if (points.empty()) {
    return "No point has a result.";
  }
  if (!setup.has_bounces) {
    return "No windows, v_c or frequency: bounces are counted only for two kinks that mirror each "
           "other about x = 0.";
  }
  if (!setup.speeds_up) {
    return "No windows, v_c or frequency: the kinks' speed does not rise with " + setup.axis + ".";
  }
  if (all([](const ScanPoint& point) { return point.escapes_after(0); })) {
    return all([&](const ScanPoint& point) { return setup.speed(point.axis_value) > 0; })
               ? "The kinks turn back without a bounce."
               : "The kinks leave without a bounce.";
  }
  if (all([](const ScanPoint& p) { return p->bounces == 0 && p->outcome == Outcome::undecided; })) {
    return all([](const ScanPoint& point) {
      return !point->objects || point->objects->size() == 2;
    })
               ? "The kinks do not collide by t_max; raise t_max or v0, or lower x0."
               : "The kinks touch, but do not bounce by t_max; raise t_max.";
  }
  if (is_elastic(setup, points)) {
    return "Every pair that is seen to leave is as fast as it came: there is no sign of capture.";
  }
  if (all([](const ScanPoint& point) { return point.escapes_after(1); })) {
    return some_lack_results ? "Every pair with a result escapes after one bounce, but v_c may "
                               "lie among the others."
                             : "Every pair escapes after one bounce: the scan lies wholly above "
                               "v_c, if there is one.";
  }
  if (all([](const ScanPoint& p) { return p->outcome == Outcome::escape && !p.is_captured(); })) {
    return "Kinks leave at every point with a result, so there are no windows and no v_c.";
  }
  if (all([](const ScanPoint& point) { return !point.is_captured(); })) {
    return "No pair is seen to be captured by t_max; raise t_max or lower v0.";
  }
  return "";
}

void add_localized_theory(const StaticKink& kink, Fit& fit) {
  const double omega = fit.omega.value();
  const std::vector<double> modes = localized_modes(kink);
  if (!modes.empty()) {
    const double nearest =
        std::ranges::min(modes, {}, [&](double mode) { return std::abs(mode - omega); });
    fit.omega_theory = nearest;
    fit.relative_error = std::abs(nearest - omega) / nearest;
  }
}

// The initial data are even, so they excite no odd mode.
void add_delocalized_theory(const ScanSetup& setup, std::vector<Window*> windows, Fit& fit) {
  std::erase_if(windows, [](const Window* window) { return !window->n; });
  windows.resize(std::min<std::size_t>(4, windows.size()));
  for (const Window* window : windows) {
    if (window->max_separation.value_or(0) <= 0) {
      continue;
    }
    const std::vector<PairMode> modes =
        delocalized_modes(*setup.kink, setup.pair, *window->max_separation);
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

void add_critical_velocity(const ScanSetup& setup, std::span<const ScanPoint> points, Fit& fit) {
  const auto critical = critical_velocity(setup, points);
  const auto escapes_at_once = [](const ScanPoint& point) { return point.escapes_after(1); };
  const auto escape = std::ranges::find_if(points, escapes_at_once);
  const auto again = std::find_if(escape, points.end(), std::mem_fn(&ScanPoint::is_captured));
  if (again != points.end() && (!critical || setup.wobbles)) {
    const bool take_turns =
        std::any_of(points.begin(), escape, std::mem_fn(&ScanPoint::is_captured)) ||
        std::any_of(again, points.end(), escapes_at_once);
    fit.add_note(take_turns ? "No v_c: capture and escape after one bounce take turns along v0."
                            : "No v_c: the slower pairs escape after one bounce, and the faster "
                              "ones are captured.");
    return;
  }
  if (!critical) {
    fit.add_note(std::ranges::any_of(points, &ScanPoint::leaves_otherwise)
                     ? "No v_c: the captured pairs do not border on pairs that escape after one "
                       "bounce."
                     : "No v_c: no pair above the captured ones is seen to escape after one "
                       "bounce.");
    return;
  }
  fit.v_critical = critical->value;
  fit.v_critical_error = critical->error;
  if (escape->axis_value < critical->escaped) {
    fit.add_note(fmt::format("Below v_c, the pair also escapes after one bounce at {} = {}.",
                             setup.axis, escape->axis_value));
  }
  if (const auto above = std::ranges::find_if(points,
                                              [&](const ScanPoint& point) {
                                                return point.axis_value > critical->escaped &&
                                                       point.is_captured();
                                              });
      above != points.end()) {
    fit.add_note(fmt::format("Above v_c, the pair is captured again at {} = {}.", setup.axis,
                             above->axis_value));
  }
}

void add_resonances(const ScanSetup& setup, std::span<const ScanPoint> points,
                    const FitOptions& options, ScanAnalysis& analysis) {
  Fit& fit = analysis.fit;
  analysis.windows = find_windows(points, setup.period);
  if (!setup.resonates()) {
    std::erase_if(analysis.windows, [](const Window& window) { return !window.is_true(); });
    fit.add_note(
        "No frequency: the wobble's phase at the first bounce varies with v0, so T alone does not "
        "decide an escape.");
    return;
  }
  if (std::ranges::count(analysis.windows, 2, &Window::bounces) == 0) {
    fit.add_note("No two-bounce window was found, so there is no frequency.");
    return;
  }
  for (const std::string& note : fit_frequency(analysis.windows, setup.period, options, fit)) {
    fit.add_note(note);
  }
  if (fit.omega) {
    add_localized_theory(*setup.kink, fit);
    add_delocalized_theory(setup, resonances(analysis.windows, setup.period), fit);
    fit.driver = driver_of(fit);
  }
}

}  // namespace

ScanAnalysis analyse_scan(const ScanSetup& setup, std::span<const ScanPoint> points,
                          const FitOptions& options) {
  const std::vector<ScanPoint> measured = measured_points(points);
  const std::size_t lacking = points.size() - measured.size();
  ScanAnalysis analysis{.changes = find_changes(setup, measured)};
  analysis.fit.note = why_nothing_to_find(setup, measured, lacking > 0);
  if (analysis.fit.note.empty()) {
    add_critical_velocity(setup, measured, analysis.fit);
    add_resonances(setup, measured, options, analysis);
  }
  if (lacking > 0 && !measured.empty()) {
    analysis.fit.add_note(
        fmt::format("{} of the {} points have no result.", lacking, points.size()));
  }
  return analysis;
}

}  // namespace kinksweep
