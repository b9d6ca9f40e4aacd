#include "resonance/return_peaks.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace kinksweep {
namespace {

/// The lowest return time on one side of the top within half a period; missing if there is a
/// higher one or no shot at all.
double trough_beside(std::span<const Shot> shots, long top, int direction, double period) {
  const double height = return_time(shots[top]);
  double trough = missing;
  for (long index = top + direction; index >= 0 && index < std::ssize(shots); index += direction) {
    if (std::abs(shots[index].t_between() - shots[top].t_between()) > period / 2) {
      break;
    }
    const double other = return_time(shots[index]);
    if (other > height || (other == height && direction < 0)) {
      return missing;
    }
    trough = std::fmin(trough, other);
  }
  return trough;
}

}  // namespace

double return_time(const Shot& shot) {
  if (shot.escapes_after(2)) {
    return infinity;
  }
  return (shot.bounces >= 3 ? shot.t3 : shot.t_end) - shot.t2;
}

std::vector<ReturnPeak> find_return_peaks(std::span<const Shot> shots, double period) {
  // Without a third bounce, a short wait says nothing, and a bion may simply have annihilated.
  std::vector<Shot> timed;
  std::ranges::copy_if(shots, std::back_inserter(timed), [&](const Shot& shot) {
    return shot.bounces >= 3 ||
           (shot.bounces == 2 && shot.outcome != Outcome::bion && return_time(shot) > 10 * period);
  });

  std::vector<ReturnPeak> peaks;
  for (long top = 1; top + 1 < std::ssize(timed); ++top) {
    const double height = return_time(timed[top]);
    if (std::isinf(height)) {
      continue;
    }
    const double left = trough_beside(timed, top, -1, period);
    const double right = trough_beside(timed, top, +1, period);
    if (!std::isnan(left + right)) {
      peaks.push_back({timed[top - 1], timed[top], timed[top + 1], height / std::max(left, right)});
    }
  }
  return peaks;
}

}  // namespace kinksweep
