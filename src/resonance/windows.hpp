#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "resonance/scan_point.hpp"

namespace kinksweep {

/// A true window escapes. A false one is a peak of t3 − t2 without escape, and has no edges.
enum class WindowKind { true_window, false_window };

constexpr std::array<std::string_view, 2> names_of(WindowKind /*kind*/) {
  return {"true", "false"};
}

struct Window {
  /// The n of ωT = 2πn + δ; empty without a fit, for a false window out of step with the
  /// others, and for a window of three or more bounces.
  std::optional<int> n;
  int bounces = 2;
  WindowKind kind = WindowKind::true_window;
  /// Empty where the axis ends inside the window.
  std::optional<double> v_low;
  std::optional<double> v_high;
  /// Each edge lies within this distance of the value given.
  std::optional<double> edge_error;
  /// How far the lattice may have moved either; empty unless the job asks for it.
  std::optional<double> edge_lattice_error;
  /// Half way between the edges; in a false window, where t3 − t2 peaks.
  double v_center = 0;
  std::optional<double> v_center_error;
  /// T = t2 − t1: the middle of its range in a true two-bounce window, otherwise at v_center.
  double t_between = 0;
  std::optional<double> max_separation;
  bool in_fit = false;
  /// Whether points close in T lie on either side, so that t_between is well known.
  bool pinned = true;
  /// The uncertainty that those points leave.
  std::optional<double> t_between_error;
  /// What has_known_width() says.
  bool resolved = false;

  [[nodiscard]] bool is_true() const { return kind == WindowKind::true_window; }
  [[nodiscard]] bool has_both_edges() const { return v_low && v_high; }
  /// If not, the edges are little more than the cells of the grid around the points inside.
  [[nodiscard]] bool has_known_width() const {
    constexpr double errors_in_a_width = 5;
    return has_both_edges() && *v_high - *v_low > errors_in_a_width * edge_error.value_or(0);
  }
};

void each_field(Either<Window> auto& window, auto&& visit) {
  visit("n", window.n);
  visit("bounces", window.bounces);
  visit("kind", window.kind);
  visit("v_low", window.v_low);
  visit("v_high", window.v_high);
  visit("v_center", window.v_center);
  visit("t_between", window.t_between);
  visit("max_separation", window.max_separation);
  visit("edge_error", window.edge_error);
  visit("in_fit", window.in_fit);
  visit("edge_lattice_error", window.edge_lattice_error);
  visit("resolved", window.resolved);
  visit("v_center_error", window.v_center_error);
  visit("t_between_error", window.t_between_error);
}

/// The true windows of two or more bounces and the false ones, in order along the axis, from
/// measured points in that order. None is numbered yet.
std::vector<Window> find_windows(std::span<const ScanPoint> points, double period);

/// One two-bounce window for each n, in order of T. Near v_c, lattice noise breaks a window into
/// pieces with the same T, and the widest stands for them all.
std::vector<Window*> resonances(std::span<Window> windows, double period);

}  // namespace kinksweep
