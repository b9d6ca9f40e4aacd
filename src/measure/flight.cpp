#include "measure/flight.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "support/line_fit.hpp"

namespace kinksweep {

std::span<const Sighting> latest(std::span<const Sighting> path, double duration) {
  const auto first = std::ranges::lower_bound(path, path.back().t - duration, {}, &Sighting::t);
  return path.subspan(first - path.begin());
}

Flight fit_flight(std::span<const Sighting> path) {
  assert(path.size() >= 4);
  const double start = path.front().t;
  const double duration = path.back().t - start;
  LineFit line;
  for (const Sighting& sighting : path) {
    const double rise = std::sin(M_PI * (sighting.t - start) / duration);
    line.add(sighting.t, sighting.x, rise * rise * rise * rise);
  }
  double wobble = 0;
  for (const Sighting& sighting : path) {
    wobble = std::max(wobble, std::abs(sighting.x - line.at(sighting.t)));
  }
  return {line.slope(), wobble};
}

}  // namespace kinksweep
