#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "resonance/scan_point.hpp"
#include "resonance/scan_setup.hpp"

namespace kinksweep {

struct Refinement {
  bool enabled = false;
  /// How many windows to resolve, true and false together.
  int windows = 10;
  /// For window edges, along the axis.
  double tolerance = 1e-5;
  /// The most points that a scan may grow to, beside those of its backdrop.
  int max_points = 600;
  int backdrop = 0;
  /// Whether to find the scan's values once more, on a coarser lattice. It needs no refinement.
  bool lattice_error = false;

  [[nodiscard]] int most_points() const { return max_points + backdrop; }
  /// How many changes of the final state to resolve: two for each window.
  [[nodiscard]] std::size_t changes() const { return std::max(1, 2 * windows); }

  bool operator==(const Refinement&) const = default;
};

void each_field(Either<Refinement> auto& refinement, auto&& visit) {
  visit("refine", refinement.enabled);
  visit("refine_windows", refinement.windows);
  visit("refine_tolerance", refinement.tolerance);
  visit("refine_max_points", refinement.max_points);
  visit("backdrop", refinement.backdrop);
  visit("lattice_error", refinement.lattice_error);
}

enum class Purpose {
  /// The point stops early if the job says so.
  survey,
  /// The same, but it has to tell one kind of capture from another.
  capture,
  /// The point only settles an edge, so it may stop once its outcome is certain.
  edge,
  /// v_c rests on its v_out, so it must run to the end.
  whole_run
};

struct Request {
  double axis_value;
  Purpose purpose;
};

/// Rounded to twelve decimals, so that it can be typed back exactly.
double typeable(double axis_value);

struct RefinementStep {
  /// New values of the axis, ascending. Empty once the scan is finished.
  std::vector<Request> requests;
  /// Once it is finished: what is left unresolved and why, in plain words. Empty if nothing is.
  std::string unresolved;
};

/// Where to sample next, given every point of a scan in any order, none of them pending.
/// The answer depends on nothing else, so it is the same after a restart.
/// With `longest_time`, it resolves the windows up to that T instead of a number of them.
RefinementStep refine(const ScanSetup& setup, std::span<const ScanPoint> points,
                      const Refinement& settings, std::optional<double> longest_time = {});

}  // namespace kinksweep
