#include "resonance/lattice_error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "resonance/frequency.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

/// Two lattices cannot show that the error grows as its order says, and where V″ jumps, part of it
/// is noise that does not.
constexpr double safety_factor = 2;
/// The search on the coarse lattice starts from this many even steps along the axis.
constexpr int starting_steps = 12;

/// Whether the window has an edge that is known well enough to have a lattice error.
bool has_sharp_edges(const Window& window, const Refinement& settings) {
  return window.edge_error &&
         (window.resolved || (settings.enabled && *window.edge_error <= settings.tolerance));
}

std::vector<Change> leading_changes(std::vector<Change> changes, const Refinement& settings) {
  changes = by_priority(std::move(changes));
  changes.resize(std::min(changes.size(), settings.changes()));
  return changes;
}

/// The T of the last window that has sharp edges, or that a fit is likely to take.
double last_window_time(const ScanSetup& setup, std::vector<Window> windows,
                        const Refinement& settings) {
  double last = 0;
  int count = 0;
  for (const Window* window : resonances(windows, setup.period)) {
    const bool was_sought = settings.enabled && ++count <= settings.windows && window->pinned;
    if (was_sought || window->in_fit || has_sharp_edges(*window, settings)) {
      last = window->t_between;
    }
  }
  return last;
}

std::map<double, Purpose> starting_points(std::span<const ScanPoint> fine,
                                          std::span<const Change> changes,
                                          const Refinement& settings) {
  const std::vector<ScanPoint> measured = measured_points(fine);
  const double low = measured.front().axis_value;
  const double high = measured.back().axis_value;
  std::map<double, Purpose> points = {{low, Purpose::survey}, {high, Purpose::survey}};
  if (!settings.enabled) {
    const bool has_captures = std::ranges::any_of(changes, &Change::is_among_captures);
    for (const ScanPoint& point : measured) {
      points[point.axis_value] = has_captures ? Purpose::capture : Purpose::survey;
    }
    return points;
  }
  for (int step = 1; step < starting_steps; ++step) {
    points[typeable(std::lerp(low, high, step / static_cast<double>(starting_steps)))] =
        Purpose::survey;
  }
  for (const Change& change : changes) {
    for (const double axis_value :
         {change.axis_value - change.reach_below / 2, change.axis_value + change.reach_above / 2}) {
      Purpose& purpose = points.try_emplace(typeable(axis_value), Purpose::survey).first->second;
      purpose = change.is_among_captures() ? Purpose::capture : purpose;
    }
  }
  return points;
}

// Beside an escape, the kind of capture may be that of a run that stopped early.
bool join_the_same_states(const Change& a, const Change& b) {
  return a.kinks_before == b.kinks_before && a.kinks_after == b.kinks_after &&
         (!a.is_among_captures() || (a.before == b.before && a.after == b.after));
}

class Comparison {
 public:
  Comparison(const ScanSetup& setup, const LatticeCheck& check, const FitOptions& options)
      : period_(setup.period),
        growth_(check.growth),
        fine_(analyse_scan(setup, check.fine, options)),
        coarse_(analyse_scan(setup, check.coarse, options)),
        coarse_resonances_(resonances(coarse_.windows, setup.period)) {}

  std::optional<double> of_critical_velocity(const Fit& fit) {
    if (!vouches(fit.v_critical == fine_.fit.v_critical, coarse_.fit.v_critical.has_value())) {
      return std::nullopt;
    }
    return error(*fit.v_critical - *coarse_.fit.v_critical,
                 *fit.v_critical_error + *coarse_.fit.v_critical_error);
  }

  /// The worse of the two edges. A window that closes on the coarse lattice has both at its peak.
  std::optional<double> of_edges(const Window& window) {
    const Window* twin = twin_of(window);
    const bool has_edges =
        twin != nullptr &&
        (!twin->is_true() || ((twin->v_low || !window.v_low) && (twin->v_high || !window.v_high)));
    if (!vouches(is_on_fine_lattice(window), has_edges)) {
      return std::nullopt;
    }
    const auto shift = [&](std::optional<double> edge, std::optional<double> other) {
      return edge ? std::abs(*edge - other.value_or(twin->v_center)) : 0;
    };
    return error(std::max(shift(window.v_low, twin->v_low), shift(window.v_high, twin->v_high)),
                 *window.edge_error + twin->edge_error.value_or(0));
  }

  /// From the same windows with the same n on both lattices.
  std::optional<double> of_frequency(std::span<Window> windows) {
    std::vector<PlacedWindow> ours;
    std::vector<PlacedWindow> theirs;
    bool on_fine_lattice = true;
    for (Window& window : windows) {
      on_fine_lattice = on_fine_lattice && (!window.in_fit || is_on_fine_lattice(window));
      if (Window* twin = twin_of(window); window.in_fit && twin != nullptr) {
        ours.push_back({&window, window.n.value()});
        theirs.push_back({twin, window.n.value()});
      }
    }
    if (!vouches(on_fine_lattice, ours.size() >= fewest_windows)) {
      return std::nullopt;
    }
    const Frequency fine = frequency_of(ours);
    const Frequency coarse = frequency_of(theirs);
    return error(fine.omega - coarse.omega, fine.sampling_error + coarse.sampling_error);
  }

  /// Its twin joins the same states, and lies nearer to it than to the changes beside it.
  std::optional<double> of_change(const Change& change) {
    const Change* twin = nullptr;
    for (const Change& other : coarse_.changes) {
      const double shift = other.axis_value - change.axis_value;
      const double slack = change.error + other.error;
      if (join_the_same_states(change, other) &&
          std::abs(shift) < (shift < 0 ? change.reach_below : change.reach_above) / 2 + slack &&
          (twin == nullptr || std::abs(shift) < std::abs(twin->axis_value - change.axis_value))) {
        twin = &other;
      }
    }
    if (!vouches(std::ranges::count(fine_.changes, change.axis_value, &Change::axis_value) > 0,
                 twin != nullptr)) {
      return std::nullopt;
    }
    return error(twin->axis_value - change.axis_value, change.error + twin->error);
  }

  [[nodiscard]] const char* reason() const {
    return saw_rerun_ ? "resting on points that were rerun on another lattice, or not found on "
                        "the coarser one"
                      : "not found on the coarser lattice";
  }

 private:
  /// The true difference may exceed the one seen by both values' sampling errors.
  [[nodiscard]] double error(double difference, double sampling) const {
    return (safety_factor * std::abs(difference) + sampling) / (growth_ - 1);
  }

  bool vouches(bool on_fine_lattice, bool on_coarse_lattice) {
    saw_rerun_ = saw_rerun_ || !on_fine_lattice;
    return on_fine_lattice && on_coarse_lattice;
  }

  [[nodiscard]] bool is_on_fine_lattice(const Window& window) const {
    return std::ranges::any_of(fine_.windows, [&](const Window& other) {
      return other.v_low == window.v_low && other.v_high == window.v_high &&
             other.t_between == window.t_between;
    });
  }

  /// A lattice moves a window along the axis, often by more than its width, but hardly in T.
  [[nodiscard]] Window* twin_of(const Window& window) const {
    const auto twin = std::ranges::find_if(coarse_resonances_, [&](const Window* other) {
      return std::abs(other->t_between - window.t_between) < period_ / 4;
    });
    return twin == coarse_resonances_.end() ? nullptr : *twin;
  }

  double period_;
  double growth_;
  ScanAnalysis fine_;
  ScanAnalysis coarse_;
  std::vector<Window*> coarse_resonances_;
  bool saw_rerun_ = false;
};

/// Where T does not name a window, its edges are changes like any other.
std::optional<double> error_from_changes(const Window& window, std::span<const Change> changes) {
  double error = 0;
  for (const std::optional<double> edge : {window.v_low, window.v_high}) {
    const auto change = std::ranges::find(changes, edge, &Change::axis_value);
    if (edge && (change == changes.end() || !change->lattice_error)) {
      return std::nullopt;
    }
    error = edge ? std::max(error, *change->lattice_error) : error;
  }
  return error;
}

/// A window of more bounces clings to an edge of a two-bounce window, and moves with it.
std::optional<double> error_from_parent(const Window& window, std::span<const Window> windows,
                                        double period) {
  std::optional<double> error;
  for (const Window& other : windows) {
    if (other.bounces == 2 && std::abs(other.t_between - window.t_between) < period / 2) {
      error = std::max(error, other.edge_lattice_error);
    }
  }
  return error;
}

/// Returns how many of those that should have one get none.
int add_to_windows(const ScanSetup& setup, const Refinement& settings, Comparison& comparison,
                   ScanAnalysis& analysis) {
  for (Window& window : analysis.windows) {
    if (has_sharp_edges(window, settings) && !setup.resonates()) {
      window.edge_lattice_error = error_from_changes(window, analysis.changes);
    } else if (has_sharp_edges(window, settings) && window.bounces == 2) {
      window.edge_lattice_error = comparison.of_edges(window);
    }
  }
  int lacking = 0;
  for (Window& window : analysis.windows) {
    if (has_sharp_edges(window, settings) && setup.resonates() && window.bounces > 2) {
      window.edge_lattice_error = error_from_parent(window, analysis.windows, setup.period);
    }
    lacking += has_sharp_edges(window, settings) && !window.edge_lattice_error;
  }
  return lacking;
}

std::vector<Request> next_requests(const ScanSetup& setup, const LatticeCheck& check,
                                   const Refinement& settings, std::span<const Change> changes,
                                   double longest_time) {
  std::map<double, Purpose> points = starting_points(check.fine, changes, settings);
  for (const ScanPoint& point : check.coarse) {
    points.erase(point.axis_value);
  }
  std::vector<Request> requests;
  requests.reserve(points.size());
  for (const auto& [axis_value, purpose] : points) {
    requests.push_back({axis_value, purpose});
  }
  if (!requests.empty()) {
    return requests;
  }
  // Its sampling error counts only in part, so it may be larger.
  Refinement looser = settings;
  looser.tolerance *= 2;
  return refine(setup, check.coarse, looser, longest_time).requests;
}

}  // namespace

std::vector<Request> check_requests(const ScanSetup& setup, const LatticeCheck& check,
                                    const Refinement& settings) {
  const ScanAnalysis found = analyse_scan(setup, check.fine);
  const std::vector<Change> changes = leading_changes(found.changes, settings);
  const double last = setup.resonates() ? last_window_time(setup, found.windows, settings) : 0;
  if (last == 0 && !found.fit.v_critical && changes.empty()) {
    return {};
  }
  std::vector<Request> requests =
      next_requests(setup, check, settings, changes, last + setup.period / 4);
  // Nobody will look at these series.
  for (Request& request : requests) {
    request.purpose = request.purpose == Purpose::survey ? Purpose::edge : request.purpose;
  }
  return requests;
}

void add_lattice_errors(const ScanSetup& setup, const LatticeCheck& check,
                        const Refinement& settings, const FitOptions& options,
                        ScanAnalysis& analysis) {
  Comparison comparison(setup, check, options);
  Fit& fit = analysis.fit;
  std::vector<std::string> lacking;
  if (fit.v_critical) {
    fit.v_critical_lattice_error = comparison.of_critical_velocity(fit);
    if (!fit.v_critical_lattice_error) {
      lacking.emplace_back("v_c");
    }
  }
  if (fit.omega) {
    fit.omega_lattice_error = comparison.of_frequency(analysis.windows);
    if (!fit.omega_lattice_error) {
      lacking.emplace_back("omega");
    }
  }
  int changes = 0;
  for (const Change& leading : leading_changes(analysis.changes, settings)) {
    Change& change = *std::ranges::find(analysis.changes, leading.axis_value, &Change::axis_value);
    change.lattice_error = comparison.of_change(change);
    changes += !change.lattice_error;
  }
  const int windows = add_to_windows(setup, settings, comparison, analysis);
  if (windows > 0) {
    lacking.push_back(counted(windows, "window"));
  }
  if (changes > 0) {
    lacking.push_back(counted(changes, "change"));
  }
  if (!lacking.empty()) {
    fit.add_note(
        fmt::format("No lattice error for {}: {}.", fmt::join(lacking, ", "), comparison.reason()));
  }
}

}  // namespace kinksweep
