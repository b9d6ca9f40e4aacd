#include "resonance/critical_velocity.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/line_fit.hpp"

namespace kinksweep {
namespace {

bool is_captured(const ScanPoint& point) {
  return point->bounces >= 2 || point->outcome == Outcome::bion;
}

/// The slowest escapes, thinned so that they span a range on a fine grid too.
std::vector<ScanPoint> slowest_escapes(std::span<const ScanPoint> above) {
  constexpr std::size_t count = 4;
  constexpr double least_ratio = 1.2;
  std::vector<ScanPoint> escapes;
  for (const ScanPoint& point : above) {
    if (escapes.size() < count && point.escapes_after(1) &&
        (escapes.empty() || *point->v_out > least_ratio * *escapes.back()->v_out)) {
      escapes.push_back(point);
    }
  }
  return escapes;
}

LineFit squared_velocities(std::span<const ScanPoint> escapes) {
  LineFit line;
  for (const ScanPoint& point : escapes) {
    line.add(point.v0 * point.v0, *point->v_out * *point->v_out);
  }
  return line;
}

}  // namespace

std::optional<CriticalVelocity> critical_velocity(std::span<const ScanPoint> points) {
  const auto escape = std::find_if(std::ranges::find_if(points, is_captured), points.end(),
                                   [](const ScanPoint& point) { return point.escapes_after(1); });
  if (escape == points.end()) {
    return std::nullopt;
  }
  const double low =
      std::find_if(std::make_reverse_iterator(escape), points.rend(), is_captured)->v0;
  const double high = escape->v0;
  const CriticalVelocity bracket{(low + high) / 2, (high - low) / 2, low, high, false};

  const std::vector<ScanPoint> escapes = slowest_escapes({escape, points.end()});
  if (escapes.size() < 3) {
    return bracket;
  }
  // The nearest two points suffer least from curvature. How far the others move the root shows
  // what is left of it, and of the noise.
  const double nearest = std::sqrt(squared_velocities(std::span(escapes).first(2)).root());
  const LineFit line = squared_velocities(escapes);
  const double all = std::sqrt(line.root());
  const double scatter = line.error_at(line.root()) / line.slope() / (2 * all);
  const double error = std::hypot(2 * (all - nearest), scatter);
  if (!(nearest > low && nearest < high && error < bracket.error)) {
    return bracket;
  }
  return CriticalVelocity{nearest, error, low, high, true};
}

}  // namespace kinksweep
