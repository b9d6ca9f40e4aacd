#pragma once

#include <cmath>
#include <deque>
#include <numbers>
#include <set>
#include <vector>

#include "resonance/refinement.hpp"
#include "statics/model.hpp"

namespace kinksweep {

/// Its shape mode, 1.532859, is what the analysis expects of the toy below.
inline const ScanSetup& toy_setup() {
  static const ScanSetup setup =
      scan_setup(make_model({"piecewise", {{"a2", 8.0 / 3}, {"c2", 8.0 / 3}}}), {}, 0.2);
  return setup;
}

/// A point whose measurements last as long as the tests.
inline ScanPoint point_with(double v0, const Measurements& measured) {
  static std::deque<Measurements> kept;
  return {v0, &kept.emplace_back(measured)};
}

/// A point that ends in this state after one bounce.
inline ScanPoint point_ending_as(double v0, FinalState state, int kinks) {
  return point_with(v0, {.outcome = kinks > 0 ? Outcome::escape : Outcome::bion,
                         .bounces = 1,
                         .t1 = 30,
                         .v_out = kinks > 0 ? std::optional(v0 / 2) : std::nullopt,
                         .t_end = 400,
                         .final_state = state,
                         .kinks_out = kinks});
}

struct RefinedScan {
  std::vector<ScanPoint> points;
  std::string unresolved;
};

/// Refines to the end. `scan` has a point_at(v0).
RefinedScan refined(const auto& scan, std::vector<ScanPoint> points,
                    const Refinement& settings = {.enabled = true},
                    const ScanSetup& setup = toy_setup()) {
  while (true) {
    const RefinementStep step = refine(setup, points, settings);
    if (step.requests.empty()) {
      return {points, step.unresolved};
    }
    for (const Request& request : step.requests) {
      points.push_back(scan.point_at(request.axis_value));
    }
  }
}

/// Resonant energy exchange in closed form, so that every window is known exactly.
/// Below v_c, T = 3 / √(v_c² − v0²), and the pair escapes where cos(ωT − δ) > cos(half_angle).
struct ToyScan {
  static constexpr double turn = 2 * std::numbers::pi;
  double v_critical = 0.3;
  double omega = 1.45;
  double delta = 2;
  double half_angle = 0.3;
  double t_max = 2000;
  /// By n: the windows that fall just short of escape, and those that leave no trace.
  std::set<int> false_windows;
  std::set<int> absent_windows;

  [[nodiscard]] double time_at(int n, double angle = 0) const {
    return (turn * n + delta + angle) / omega;
  }
  [[nodiscard]] double velocity_at(int n, double angle = 0) const {
    return std::sqrt(v_critical * v_critical - std::pow(3 / time_at(n, angle), 2));
  }

  [[nodiscard]] ScanPoint point_at(double v0) const {
    Measurements point = measure(v0);
    const bool escapes = point.outcome == Outcome::escape;
    point.final_state = escapes ? FinalState::pair : FinalState::bion;
    point.kinks_out = escapes ? 2 : 0;
    if (point.outcome == Outcome::undecided) {
      point.final_state = FinalState::undecided;
    }
    return point_with(v0, point);
  }

  [[nodiscard]] Measurements measure(double v0) const {
    Measurements point{.outcome = Outcome::undecided, .bounces = 1, .t1 = 30, .t_end = t_max};
    const double excess = v0 * v0 - v_critical * v_critical;
    if (excess > 0) {
      point.v_out = std::sqrt(0.8 * excess * (1 + excess));
      point.outcome = *point.v_out * t_max > 5 ? Outcome::escape : Outcome::undecided;
      return point;
    }
    const double between = 3 / std::sqrt(-excess);
    if (*point.t1 + between > t_max) {
      return point;
    }
    point.t2 = *point.t1 + between;
    const int n = static_cast<int>(std::lround((omega * between - delta) / turn));
    const double gain = absent_windows.contains(n) ? -1 : std::cos(omega * between - delta);
    const double energy = gain - (false_windows.contains(n) ? 1.1 : std::cos(half_angle));
    if (energy > 0) {
      point.outcome = Outcome::escape;
      point.bounces = 2;
      point.v_out = std::sqrt(energy) / 4;
    } else {
      point.outcome = Outcome::bion;
      point.bounces = 9;
      point.t3 = *point.t2 + 7 / std::sqrt(-energy);
    }
    return point;
  }

  [[nodiscard]] std::vector<ScanPoint> grid(double from, double to, int count) const {
    std::vector<ScanPoint> points(count);
    for (int i = 0; i < count; ++i) {
      points[i] = point_at(std::lerp(from, to, i / (count - 1.0)));
    }
    return points;
  }
};

}  // namespace kinksweep
