#pragma once

#include <span>
#include <vector>

#include "model/model.hpp"
#include "resonance/shot.hpp"

namespace kinksweep {

struct Window {
  /// The n of ωT = 2πn + δ; −1 without a fit, and for a window of three or more bounces.
  int n = -1;
  int bounces = 2;
  /// A true window escapes. A false one is a peak of t3 − t2 without escape, and has no edges.
  bool is_true = true;
  double v_low = missing;
  double v_high = missing;
  /// Each edge lies within this distance of the value given.
  double edge_error = missing;
  /// Half way between the edges; in a false window, where t3 − t2 peaks.
  double v_center = missing;
  /// T = t2 − t1: the middle of its range in a true two-bounce window, otherwise at v_center.
  double t_between = missing;
  double max_separation = missing;
  bool in_fit = false;
  /// Whether points close in T lie on either side, so that t_between is well known.
  bool pinned = true;
};

/// Roughly how far apart in T the windows lie: the period of the lowest mode that can store energy.
/// It sets the scale of the search and counts absent windows; it never enters a fitted value.
double expected_period(const Model& model);

/// The true windows of two or more bounces and the false ones, in order of v0, from good shots in
/// that order. None is numbered yet.
std::vector<Window> find_windows(std::span<const Shot> shots, double period);

/// One two-bounce window for each n, in order of T. Near v_c, lattice noise breaks a window into
/// pieces with the same T, and the widest stands for them all.
std::vector<Window*> resonances(std::span<Window> windows, double period);

}  // namespace kinksweep
