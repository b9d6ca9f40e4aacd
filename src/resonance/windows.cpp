#include "resonance/windows.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "resonance/return_peaks.hpp"
#include "support/missing.hpp"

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

void place_center(Window& window, std::span<const ScanPoint> points, double v_center) {
  window.v_center = std::clamp(v_center, points.front().axis_value, points.back().axis_value);
  const auto above = std::ranges::lower_bound(points, window.v_center, {}, &ScanPoint::axis_value);
  const ScanPoint& below = above == points.begin() ? *above : *(above - 1);
  const double part = above == points.begin() ? 0
                                              : (window.v_center - below.axis_value) /
                                                    (above->axis_value - below.axis_value);
  window.t_between = std::lerp(below.t_between(), above->t_between(), part);
  if (below->max_separation && (*above)->max_separation) {
    window.max_separation = std::lerp(*below->max_separation, *(*above)->max_separation, part);
  }
}

/// Notes that an edge or the peak lies somewhere between two points.
void add_gap_in_time(Window& window, const ScanPoint& a, const ScanPoint& b, double period) {
  // Past half a period, the next window would begin.
  const double gap =
      a->t2 && b->t2 ? std::min(std::abs(a.t_between() - b.t_between()), period / 2) : period / 2;
  window.pinned = window.pinned && gap < period / 6;
  window.t_between_error = window.t_between_error.value_or(0) + gap / 4;
}

bool same_resonance(const Window& a, const Window& b, double period) {
  return a.bounces == 2 && b.bounces == 2 && std::abs(a.t_between - b.t_between) < period / 2;
}

bool is_wider(const Window& a, const Window& b) {
  return a.has_both_edges() && b.has_both_edges() && *a.v_high - *a.v_low > *b.v_high - *b.v_low;
}

bool same_window(const ScanPoint& a, const ScanPoint& b, double period) {
  return b.escapes_after(a->bounces) && std::abs(b.t_between() - a.t_between()) < period / 2 &&
         (a->bounces == 2 || std::abs(return_time(b) - return_time(a)) < period / 2);
}

// Escape depends on the mode's phase, that is on T. So a window keeps its place in T even where
// noise scatters its velocities.
double middle_in_time(std::span<const ScanPoint> points, std::span<const ScanPoint> inside,
                      double period) {
  double shortest = infinity;
  double longest = 0;
  for (const ScanPoint& point : points) {
    const bool is_inside = point.axis_value >= inside.front().axis_value &&
                           point.axis_value <= inside.back().axis_value;
    if (is_inside || same_window(inside.front(), point, period)) {
      shortest = std::min(shortest, point.t_between());
      longest = std::max(longest, point.t_between());
    }
  }
  return (shortest + longest) / 2;
}

Window true_window(std::span<const ScanPoint> points, std::size_t first, std::size_t last,
                   double period) {
  Window window{.bounces = points[first]->bounces};
  const auto edge = [&](const ScanPoint& below, const ScanPoint& above) {
    window.edge_error =
        std::max(window.edge_error.value_or(0), (above.axis_value - below.axis_value) / 2);
    add_gap_in_time(window, below, above, period);
    return (below.axis_value + above.axis_value) / 2;
  };
  if (first > 0) {
    window.v_low = edge(points[first - 1], points[first]);
  }
  if (last + 1 < points.size()) {
    window.v_high = edge(points[last], points[last + 1]);
  }
  const auto inside = points.subspan(first, last - first + 1);
  const double low = window.v_low.value_or(inside.front().axis_value);
  const double high = window.v_high.value_or(inside.back().axis_value);
  place_center(window, inside, (low + high) / 2);
  if (window.bounces == 2) {
    window.t_between = middle_in_time(points, inside, period);
  }
  window.v_center_error = window.has_both_edges() ? window.edge_error : std::nullopt;
  window.resolved = window.has_known_width();
  return window;
}

// 1 / (t3 − t2)² measures how far the pair is from escape, and is a parabola near the peak.
Window false_window(const ReturnPeak& peak, double period) {
  const auto closeness = [](const ScanPoint& point) {
    return CurvePoint{point.axis_value, -std::pow(return_time(point), -2)};
  };
  Window window{.kind = WindowKind::false_window};
  add_gap_in_time(window, peak.left, peak.top, period);
  add_gap_in_time(window, peak.top, peak.right, period);
  const ScanPoint points[] = {peak.left, peak.top, peak.right};
  place_center(window, points,
               vertex(closeness(peak.left), closeness(peak.top), closeness(peak.right)));
  // Close to its peak, the parabola places it better than the points do.
  const double gain = window.pinned ? 3 : 1;
  window.v_center_error = (peak.right.axis_value - peak.left.axis_value) / 4 / gain;
  window.t_between_error = window.t_between_error.value() / gain;
  return window;
}

}  // namespace

std::vector<Window> find_windows(std::span<const ScanPoint> points, double period) {
  std::vector<ScanPoint> placed;
  std::ranges::copy_if(points, std::back_inserter(placed),
                       [](const ScanPoint& point) { return !point.is_open(); });

  std::vector<Window> windows;
  for (std::size_t first = 0; first < placed.size(); ++first) {
    if (placed[first].leaves_as_pair() && placed[first]->bounces >= 2) {
      std::size_t last = first;
      while (last + 1 < placed.size() && same_window(placed[last], placed[last + 1], period)) {
        ++last;
      }
      windows.push_back(true_window(placed, first, last, period));
      first = last;
    }
  }
  // Where noise makes T turn back, one resonance shows as several peaks.
  std::vector<ReturnPeak> peaks = find_return_peaks(points, period);
  std::ranges::stable_sort(peaks, std::greater{}, &ReturnPeak::prominence);
  for (const ReturnPeak& peak : peaks) {
    const Window candidate = false_window(peak, period);
    if (peak.prominence >= clear_prominence && std::ranges::none_of(windows, [&](const Window& w) {
          return same_resonance(w, candidate, period);
        })) {
      windows.push_back(candidate);
    }
  }
  std::ranges::stable_sort(windows, {}, &Window::v_center);
  return windows;
}

std::vector<Window*> resonances(std::span<Window> windows, double period) {
  std::vector<Window*> found;
  for (Window& window : windows) {
    const auto twin = std::ranges::find_if(
        found, [&](const Window* other) { return same_resonance(*other, window, period); });
    if (twin == found.end() && window.bounces == 2) {
      found.push_back(&window);
    } else if (twin != found.end() && is_wider(window, **twin)) {
      *twin = &window;
    }
  }
  std::ranges::stable_sort(found, {}, &Window::t_between);
  return found;
}

}  // namespace kinksweep
