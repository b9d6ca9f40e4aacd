#pragma once

#include <span>
#include <vector>

#include "resonance/windows.hpp"

namespace kinksweep {

/// Two windows lie on a line whatever their n.
inline constexpr std::size_t fewest_windows = 3;

struct PlacedWindow {
  Window* window;
  /// 1 for the first window. An absent window skips its place.
  int place;
};

struct Numbering {
  /// How far apart in T neighbouring places lie.
  double spacing = 0;
  std::vector<PlacedWindow> placed;
  /// The false windows that are out of step with the others, and have no place.
  std::vector<Window*> strays;
};

/// Numbers two or more windows, in order of T, from their gaps alone.
Numbering number_by_gaps(std::vector<Window*> by_time);

}  // namespace kinksweep
