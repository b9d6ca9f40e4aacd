#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "model/model.hpp"
#include "support/jet.hpp"

namespace kinksweep {

/// V, V′ and V″ at a value of the field.
using PotentialJet = std::function<Jet(double)>;

/// How far off a vacuum may be typed, in units of the distance between the vacua.
inline constexpr double vacuum_allowance = 1e-3;

struct Landscape {
  Vacuum low;
  Vacuum high;
  /// V at the vacua.
  double floor;
};

/// Checks that `low` and `high` are neighbouring minima of equal height, moves them onto
/// the exact minima if they were rounded, and finds the barriers. Throws KeyError.
Landscape survey_potential(const PotentialJet& potential, double low, double high);

/// Throws KeyError if the pieces of V do not meet at one of these corners between the vacua.
void check_continuity(const PotentialJet& potential, double low, double high,
                      const std::vector<double>& corners);

/// The first point from `from` towards `to` at which V′ changes sign, skipping `from` itself.
std::optional<double> next_extremum(const std::function<double(double)>& slope, double from,
                                    double to);

}  // namespace kinksweep
