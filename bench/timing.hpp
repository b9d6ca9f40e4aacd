#pragma once

#include <algorithm>
#include <ctime>
#include <vector>

namespace kinksweep {

/// Processor time, which leaves out the time that other programs take.
template <class Work>
double seconds_of(Work work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

inline double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

}  // namespace kinksweep
