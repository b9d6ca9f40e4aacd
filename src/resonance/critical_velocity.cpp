#include "resonance/critical_velocity.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "resonance/line_fit.hpp"

namespace kinksweep {
namespace {

bool is_captured(const Shot& shot) { return shot.bounces >= 2 || shot.outcome == Outcome::bion; }

/// The slowest escapes, thinned so that they span a range on a fine grid too.
std::vector<Shot> slowest_escapes(std::span<const Shot> above) {
  constexpr std::size_t count = 4;
  std::vector<Shot> escapes;
  for (const Shot& shot : above) {
    if (escapes.size() < count && shot.escapes_after(1) &&
        (escapes.empty() || shot.v_out > 1.2 * escapes.back().v_out)) {
      escapes.push_back(shot);
    }
  }
  return escapes;
}

LineFit squared_velocities(std::span<const Shot> escapes) {
  LineFit line;
  for (const Shot& shot : escapes) {
    line.add(shot.v0 * shot.v0, shot.v_out * shot.v_out);
  }
  return line;
}

}  // namespace

std::optional<CriticalVelocity> critical_velocity(std::span<const Shot> shots) {
  const auto escape = std::find_if(std::ranges::find_if(shots, is_captured), shots.end(),
                                   [](const Shot& shot) { return shot.escapes_after(1); });
  if (escape == shots.end()) {
    return std::nullopt;
  }
  const double low =
      std::find_if(std::make_reverse_iterator(escape), shots.rend(), is_captured)->v0;
  const double high = escape->v0;
  const CriticalVelocity bracket{(low + high) / 2, (high - low) / 2, low, high, false};

  const std::vector<Shot> escapes = slowest_escapes({escape, shots.end()});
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
