#include "resonance/critical_velocity.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "support/line_fit.hpp"

namespace kinksweep {
namespace {

using PointIterator = std::span<const ScanPoint>::iterator;

bool escapes_at_once(const ScanPoint& point) { return point.escapes_after(1); }

/// The start of the first stretch of one-bounce escapes above a capture that is wide or has no end.
/// Kinks with subkinks can also get away by chance, in narrow stretches far below it.
PointIterator first_lasting_escape(std::span<const ScanPoint> points) {
  constexpr double least_relative_width = 0.05;
  const auto is_captured = std::mem_fn(&ScanPoint::is_captured);
  auto capture = std::ranges::find_if(points, is_captured);
  while (true) {
    const auto first = std::find_if(capture, points.end(), escapes_at_once);
    capture = std::find_if(first, points.end(), is_captured);
    if (capture == points.end() || std::any_of(first, capture, [&](const ScanPoint& point) {
          return escapes_at_once(point) &&
                 point.axis_value > (1 + least_relative_width) * first->axis_value;
        })) {
      return first;
    }
  }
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
    line.add(point.axis_value * point.axis_value, *point->v_out * *point->v_out);
  }
  return line;
}

/// The radiation of two wobbling kinks makes their velocity ripple with their distance, and a short
/// flight does not average that out. This bounds the share of v_out² that is left, for φ⁴ and its
/// kin.
double unsettled_share(const ScanPoint& escape, double period) {
  constexpr double share_after_a_period = 0.04;
  return share_after_a_period * period /
         (*escape->v_out * (escape->t_end.value() - escape->t1.value()));
}

}  // namespace

std::optional<CriticalVelocity> critical_velocity(const ScanSetup& setup,
                                                  std::span<const ScanPoint> points) {
  const auto escape = first_lasting_escape(points);
  if (escape == points.end()) {
    return std::nullopt;
  }
  const double low = std::find_if(std::make_reverse_iterator(escape), points.rend(),
                                  std::mem_fn(&ScanPoint::is_captured))
                         ->axis_value;
  const double high = escape->axis_value;
  if (std::ranges::any_of(points, [&](const ScanPoint& point) {
        return point.axis_value > low && point.axis_value < high &&
               point->final_state == FinalState::kinks;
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
  const double error = std::max(
      std::hypot(2 * (all - nearest), scatter),
      unsettled_share(escapes.front(), setup.period) * (escapes.front().axis_value - nearest));
  if (!(nearest > low && nearest < high && error < bracket.error)) {
    return bracket;
  }
  return CriticalVelocity{nearest, error, low, high, true};
}

bool is_elastic(const ScanSetup& setup, std::span<const ScanPoint> points) {
  // As much as a coarse lattice changes a fast kink's speed. Lighter kinks may leave far faster.
  constexpr double largest_change = 3e-3;
  const auto keeps_its_speed = [&](const ScanPoint& point) {
    return point.escapes_after(1) &&
           std::abs(point->v_out.value() / setup.speed(point.axis_value) - 1) < largest_change;
  };
  // The slowest pairs may not have met or parted by the end.
  const auto slowest = std::ranges::find_if(points, [](const ScanPoint& point) {
    return point->outcome != Outcome::undecided || point->bounces > 1;
  });
  return slowest != points.end() && std::all_of(slowest, points.end(), keeps_its_speed);
}

}  // namespace kinksweep
