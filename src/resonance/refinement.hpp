#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/model.hpp"
#include "resonance/scan_point.hpp"

namespace kinksweep {

struct Refinement {
  bool enabled = false;
  /// How many windows to resolve, true and false together.
  int windows = 10;
  /// For window edges, in v0.
  double tolerance = 1e-5;
  /// The most points that a scan may grow to, beside those of its backdrop.
  int max_points = 600;
  int backdrop = 0;

  [[nodiscard]] int most_points() const { return max_points + backdrop; }

  bool operator==(const Refinement&) const = default;
};

void each_field(Either<Refinement> auto& refinement, auto&& visit) {
  visit("refine", refinement.enabled);
  visit("refine_windows", refinement.windows);
  visit("refine_tolerance", refinement.tolerance);
  visit("refine_max_points", refinement.max_points);
  visit("backdrop", refinement.backdrop);
}

struct Request {
  double v0;
  /// The point only settles an edge, so it may stop once its outcome is certain.
  bool stop_early;
};

struct RefinementStep {
  /// New velocities, ascending. Empty once the scan is finished.
  std::vector<Request> requests;
  /// Once it is finished: what is left unresolved and why, in plain words. Empty if nothing is.
  std::string unresolved;
};

/// Where to sample next, given every point of a scan in any order, none of them pending.
/// The answer depends on nothing else, so it is the same after a restart.
RefinementStep refine(const Model& model, std::span<const ScanPoint> points,
                      const Refinement& settings);

}  // namespace kinksweep
