#pragma once

#include <span>

namespace kinksweep {

/// Where the right-hand kink was at some time.
struct Sighting {
  double t;
  double x;
};

/// A straight line through part of a wobbling kink's path.
struct Flight {
  double velocity;
  /// The largest distance of a sighting from the line.
  double wobble;
};

/// The sightings of the last `duration`.
std::span<const Sighting> latest(std::span<const Sighting> path, double duration);

/// Least squares with sin⁴ weights, which suppress the wobble far better than equal ones.
/// Needs four sightings or more.
Flight fit_flight(std::span<const Sighting> path);

}  // namespace kinksweep
