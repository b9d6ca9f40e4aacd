#include "resonance/scan_point.hpp"

#include <algorithm>
#include <iterator>

namespace kinksweep {

std::vector<ScanPoint> measured_points(std::span<const ScanPoint> points) {
  std::vector<ScanPoint> measured;
  std::ranges::copy_if(points, std::back_inserter(measured),
                       [](const ScanPoint& point) { return point.measured != nullptr; });
  std::ranges::sort(measured, {}, &ScanPoint::axis_value);
  return measured;
}

}  // namespace kinksweep
