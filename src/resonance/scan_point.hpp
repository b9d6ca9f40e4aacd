#pragma once

#include <optional>
#include <span>
#include <vector>

#include "measure/measurements.hpp"

namespace kinksweep {

/// One point of a scan, as the analysis sees it.
struct ScanPoint {
  /// Its place along the axis of the scan, such as its v0.
  double axis_value = 0;
  /// Null for a failed, damaged or pending point.
  const Measurements* measured = nullptr;
  bool stopped_early = false;

  const Measurements* operator->() const { return measured; }

  /// T, which takes two bounces.
  [[nodiscard]] double t_between() const { return measured->t2.value() - measured->t1.value(); }
  /// A point from a format-1 archive has no final state, and any escape of it counts as a pair.
  [[nodiscard]] bool leaves_as_pair() const {
    return measured->outcome == Outcome::escape &&
           measured->final_state.value_or(FinalState::pair) == FinalState::pair;
  }
  /// Some kink leaves, but not, or not surely, as many as came in.
  [[nodiscard]] bool leaves_otherwise() const {
    return measured->outcome == Outcome::escape && !leaves_as_pair();
  }
  [[nodiscard]] bool escapes_after(int count) const {
    return leaves_as_pair() && measured->bounces == count;
  }
  /// Whether the first bounce failed to free the pair.
  [[nodiscard]] bool is_captured() const {
    return measured->outcome == Outcome::bion || (measured->bounces >= 2 && !leaves_otherwise());
  }
  /// A pair still apart after two bounces or fewer, or kinks not yet counted, may yet fall on
  /// either side of a window's edge.
  [[nodiscard]] bool is_open() const {
    return measured->outcome == Outcome::undecided
               ? measured->bounces <= 2
               : leaves_otherwise() && measured->final_state == FinalState::undecided;
  }
  [[nodiscard]] bool lacks_final_state() const {
    return measured->final_state.value_or(FinalState::undecided) == FinalState::undecided;
  }
  /// A capture that stopped early might still have broken into oscillons, or faded.
  [[nodiscard]] bool lacks_lasting_state() const {
    return lacks_final_state() || (stopped_early && measured->outcome == Outcome::bion);
  }
};

/// The points that have a result, in order along the axis.
std::vector<ScanPoint> measured_points(std::span<const ScanPoint> points);

}  // namespace kinksweep
