#include "resonance/critical_velocity.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "support/line_fit.hpp"

namespace kinksweep {
namespace {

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

std::optional<CriticalVelocity> critical_velocity(const ScanSetup& setup,
                                                  std::span<const ScanPoint> points) {
  const auto escape =
      std::find_if(std::ranges::find_if(points, std::mem_fn(&ScanPoint::is_captured)), points.end(),
                   [](const ScanPoint& point) { return point.escapes_after(1); });
  if (escape == points.end()) {
    return std::nullopt;
  }
  const double low = std::find_if(std::make_reverse_iterator(escape), points.rend(),
                                  std::mem_fn(&ScanPoint::is_captured))
                         ->v0;
  const double high = escape->v0;
  if (std::ranges::any_of(points, [&](const ScanPoint& point) {
        return point.v0 > low && point.v0 < high && point->final_state == FinalState::kinks;
      })) {
    return std::nullopt;
  }
  const CriticalVelocity bracket{(low + high) / 2, (high - low) / 2, low, high, false};

  const std::vector<ScanPoint> escapes = slowest_escapes({escape, points.end()});
  if (escapes.size() < 3 || !setup.is_plain_pair()) {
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

bool is_elastic(const ScanSetup& setup, std::span<const ScanPoint> points) {
  // As much as a coarse lattice takes from a fast kink.
  constexpr double largest_loss = 3e-3;
  const auto keeps_its_speed = [&](const ScanPoint& point) {
    return point.escapes_after(1) && point->v_out > (1 - largest_loss) * setup.speed(point.v0);
  };
  // The slowest pairs may not have met or parted by the end.
  const auto slowest = std::ranges::find_if(points, [](const ScanPoint& point) {
    return point->outcome != Outcome::undecided || point->bounces > 1;
  });
  return slowest != points.end() && std::all_of(slowest, points.end(), keeps_its_speed);
}

}  // namespace kinksweep
