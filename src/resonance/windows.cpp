#include "resonance/windows.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "resonance/return_peaks.hpp"
#include "spectrum/modes.hpp"

namespace kinksweep {
namespace {

/// A false window stands at least this many times higher than the return times around it.
constexpr double clear_prominence = 1.5;

struct CurvePoint {
  double x;
  double y;
};

/// Where the parabola through three points turns, kept between the outer two.
double vertex(CurvePoint left, CurvePoint top, CurvePoint right) {
  const double rise = (top.y - left.y) / (top.x - left.x);
  const double fall = (top.y - right.y) / (right.x - top.x);
  const double x = (left.x + top.x + (right.x - left.x) * rise / (rise + fall)) / 2;
  return std::isfinite(x) ? std::clamp(x, left.x, right.x) : top.x;
}

void place_center(Window& window, std::span<const Shot> shots, double v_center) {
  window.v_center = std::clamp(v_center, shots.front().v0, shots.back().v0);
  const auto above = std::ranges::lower_bound(shots, window.v_center, {}, &Shot::v0);
  const Shot& below = above == shots.begin() ? *above : *(above - 1);
  const double part =
      above == shots.begin() ? 0 : (window.v_center - below.v0) / (above->v0 - below.v0);
  window.t_between = std::lerp(below.t_between(), above->t_between(), part);
  window.max_separation = std::lerp(below.max_separation, above->max_separation, part);
}

// v_out² is close to a parabola in v0 that vanishes at the edges. Shots very near the fastest
// would only add the noise of their v_out.
double fastest_velocity(const Window& window, std::span<const Shot> inside) {
  const Shot& fastest = *std::ranges::max_element(inside, {}, &Shot::v_out);
  CurvePoint left{window.v_low, 0};
  CurvePoint right{window.v_high, 0};
  const double spacing = (window.v_high - window.v_low) / 10;
  for (const Shot& shot : inside) {
    if (shot.v0 < fastest.v0 - spacing) {
      left = {shot.v0, shot.v_out * shot.v_out};
    } else if (shot.v0 > fastest.v0 + spacing && shot.v0 < right.x) {
      right = {shot.v0, shot.v_out * shot.v_out};
    }
  }
  return vertex(left, {fastest.v0, fastest.v_out * fastest.v_out}, right);
}

bool same_window(const Shot& a, const Shot& b, double period) {
  return b.escapes_after(a.bounces) && std::abs(b.t_between() - a.t_between()) < period / 2 &&
         !(std::abs((b.t3 - b.t2) - (a.t3 - a.t2)) >= period / 2);
}

Window true_window(std::span<const Shot> shots, std::size_t first, std::size_t last) {
  Window window{.bounces = shots[first].bounces};
  const auto edge = [&](const Shot& below, const Shot& above) {
    window.edge_error = std::fmax(window.edge_error, (above.v0 - below.v0) / 2);
    return (below.v0 + above.v0) / 2;
  };
  if (first > 0) {
    window.v_low = edge(shots[first - 1], shots[first]);
  }
  if (last + 1 < shots.size()) {
    window.v_high = edge(shots[last], shots[last + 1]);
  }
  const auto inside = shots.subspan(first, last - first + 1);
  place_center(window, inside, fastest_velocity(window, inside));
  return window;
}

// 1 / (t3 − t2)² measures how far the pair is from escape, and is a parabola near the peak.
Window false_window(const ReturnPeak& peak) {
  const auto closeness = [](const Shot& shot) {
    return CurvePoint{shot.v0, -std::pow(return_time(shot), -2)};
  };
  Window window{.is_true = false};
  const Shot shots[] = {peak.left, peak.top, peak.right};
  place_center(window, shots,
               vertex(closeness(peak.left), closeness(peak.top), closeness(peak.right)));
  return window;
}

}  // namespace

double expected_period(const Model& model) {
  // Without a localized mode, the lowest delocalized one lies a little above the lighter mass.
  const std::vector<double> modes = localized_modes(model);
  const double lighter = std::min(model.low_vacuum().mass, model.high_vacuum().mass);
  return 2 * M_PI / (modes.empty() ? 1.1 * lighter : modes.front());
}

std::vector<Window> find_windows(std::span<const Shot> shots, double period) {
  // A pair still apart after two bounces is on neither side of an edge.
  std::vector<Shot> placed;
  std::ranges::copy_if(shots, std::back_inserter(placed), [](const Shot& shot) {
    return shot.outcome != Outcome::undecided || shot.bounces > 2;
  });

  std::vector<Window> windows;
  for (std::size_t first = 0; first < placed.size(); ++first) {
    if (placed[first].outcome == Outcome::escape && placed[first].bounces >= 2) {
      std::size_t last = first;
      while (last + 1 < placed.size() && same_window(placed[last], placed[last + 1], period)) {
        ++last;
      }
      windows.push_back(true_window(placed, first, last));
      first = last;
    }
  }
  for (const ReturnPeak& peak : find_return_peaks(shots, period)) {
    if (peak.prominence >= clear_prominence) {
      windows.push_back(false_window(peak));
    }
  }
  std::ranges::stable_sort(windows, {}, &Window::v_center);
  return windows;
}

}  // namespace kinksweep
