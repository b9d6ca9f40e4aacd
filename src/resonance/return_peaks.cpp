#include "resonance/return_peaks.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>

#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// The lowest return time on one side of the top within half a period; nothing if there is a
/// higher one or no point at all.
std::optional<double> trough_beside(std::span<const ScanPoint> points, long top, int direction,
                                    double period) {
  const double height = return_time(points[top]);
  std::optional<double> trough;
  for (long index = top + direction; index >= 0 && index < std::ssize(points); index += direction) {
    if (std::abs(points[index].t_between() - points[top].t_between()) > period / 2) {
      break;
    }
    const double other = return_time(points[index]);
    if (other > height || (other == height && direction < 0)) {
      return std::nullopt;
    }
    trough = std::min(trough.value_or(other), other);
  }
  return trough;
}

}  // namespace

double return_time(const ScanPoint& point) {
  if (point.escapes_after(2)) {
    return infinity;
  }
  return (point->t3 ? point->t3 : point->t_end).value() - point->t2.value();
}

std::vector<ReturnPeak> find_return_peaks(std::span<const ScanPoint> points, double period) {
  // Without a third bounce, a short wait says nothing, and a bion may simply have annihilated.
  std::vector<ScanPoint> timed;
  std::ranges::copy_if(points, std::back_inserter(timed), [&](const ScanPoint& point) {
    return !point.leaves_otherwise() &&
           (point->bounces >= 3 || (point->bounces == 2 && point->outcome != Outcome::bion &&
                                    return_time(point) > 10 * period));
  });

  std::vector<ReturnPeak> peaks;
  for (long top = 1; top + 1 < std::ssize(timed); ++top) {
    const double height = return_time(timed[top]);
    // From a point on a slope, the search for a trough would walk all the way down.
    if (std::isinf(height) || return_time(timed[top - 1]) >= height ||
        return_time(timed[top + 1]) > height) {
      continue;
    }
    const auto left = trough_beside(timed, top, -1, period);
    const auto right = trough_beside(timed, top, +1, period);
    if (left && right) {
      peaks.push_back(
          {timed[top - 1], timed[top], timed[top + 1], height / std::max(*left, *right)});
    }
  }
  return peaks;
}

}  // namespace kinksweep
