#pragma once

#include <cmath>
#include <numbers>
#include <set>
#include <vector>

#include "model/piecewise.hpp"
#include "resonance/shot.hpp"

namespace kinksweep {

/// Its shape mode, 1.532859, is what the analysis expects of the toy below.
inline const Piecewise toy_model(8.0 / 3, 8.0 / 3);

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

  [[nodiscard]] Shot shoot(double v0) const {
    Shot shot{.v0 = v0, .bounces = 1, .t1 = 30, .t_end = t_max};
    const double excess = v0 * v0 - v_critical * v_critical;
    if (excess > 0) {
      shot.v_out = std::sqrt(0.8 * excess * (1 + excess));
      shot.outcome = shot.v_out * t_max > 5 ? Outcome::escape : Outcome::undecided;
      return shot;
    }
    const double between = 3 / std::sqrt(-excess);
    if (shot.t1 + between > t_max) {
      return shot;
    }
    shot.t2 = shot.t1 + between;
    const int n = static_cast<int>(std::lround((omega * between - delta) / turn));
    const double gain = absent_windows.contains(n) ? -1 : std::cos(omega * between - delta);
    const double energy = gain - (false_windows.contains(n) ? 1.1 : std::cos(half_angle));
    if (energy > 0) {
      shot.outcome = Outcome::escape;
      shot.bounces = 2;
      shot.v_out = std::sqrt(energy) / 4;
    } else {
      shot.outcome = Outcome::bion;
      shot.bounces = 9;
      shot.t3 = shot.t2 + 7 / std::sqrt(-energy);
    }
    return shot;
  }

  [[nodiscard]] std::vector<Shot> grid(double from, double to, int count) const {
    std::vector<Shot> shots(count);
    for (int i = 0; i < count; ++i) {
      shots[i] = shoot(std::lerp(from, to, i / (count - 1.0)));
    }
    return shots;
  }
};

}  // namespace kinksweep
