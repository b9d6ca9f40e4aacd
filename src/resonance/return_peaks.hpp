#pragma once

#include <span>
#include <vector>

#include "resonance/scan_point.hpp"

namespace kinksweep {

/// t3 − t2: infinite for a two-bounce escape, and the time waited if the pair has not come back.
double return_time(const ScanPoint& point);

/// A finite local maximum of the return time, and the highest within half a period in T.
struct ReturnPeak {
  ScanPoint left;
  ScanPoint top;
  ScanPoint right;
  /// The peak's height over the higher of the lowest points within half a period on either side.
  double prominence;
};

/// From measured points in order along the axis.
std::vector<ReturnPeak> find_return_peaks(std::span<const ScanPoint> points, double period);

}  // namespace kinksweep
