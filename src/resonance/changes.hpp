#pragma once

#include <optional>
#include <span>
#include <vector>

#include "resonance/scan_point.hpp"
#include "resonance/scan_setup.hpp"

namespace kinksweep {

/// A place along the axis where the final state, or the number of kinks that leave, changes.
struct Change {
  /// Half way between the nearest decided points, and half their distance.
  double axis_value = 0;
  double error = 0;
  std::optional<double> lattice_error;
  FinalState before = FinalState::undecided;
  FinalState after = FinalState::undecided;
  int kinks_before = 0;
  int kinks_after = 0;
  /// Whether refinement looks for it. Windows and v_c have a search of their own.
  bool sought = false;
  /// How far its two states reach, up to the next change or the end of the axis.
  double reach_below = 0;
  double reach_above = 0;

  [[nodiscard]] bool is_among_captures() const { return kinks_before == 0 && kinks_after == 0; }
};

void each_field(Either<Change> auto& change, auto&& visit) {
  visit("v0", change.axis_value);
  visit("v0_error", change.error);
  visit("v0_lattice_error", change.lattice_error);
  visit("before", change.before);
  visit("after", change.after);
  visit("kinks_before", change.kinks_before);
  visit("kinks_after", change.kinks_after);
  visit("sought", change.sought);
}

/// From measured points in order along the axis, and in that order.
std::vector<Change> find_changes(const ScanSetup& setup, std::span<const ScanPoint> points);

/// The largest distance between neighbouring points that have a final state: a stretch of another
/// state that is narrower may have been missed. From measured points in order along the axis.
double widest_gap(std::span<const ScanPoint> points);

/// The sought ones, those between the widest stretches first: windows nest without end, so not
/// all can be resolved.
std::vector<Change> by_priority(std::vector<Change> changes);

}  // namespace kinksweep
