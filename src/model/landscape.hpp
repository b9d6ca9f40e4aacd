#pragma once

#include <functional>
#include <optional>

#include "model/jet.hpp"
#include "model/model.hpp"

namespace kinksweep {

/// V, V′ and V″ at a value of the field.
using PotentialJet = std::function<Jet(double)>;

struct Landscape {
  Vacuum low;
  Vacuum high;
  /// V at the vacua.
  double floor;
};

/// Checks that `low` and `high` are neighbouring, massive minima of equal height, moves them onto
/// the exact minima if they were rounded, and finds the barriers. Throws KeyError.
Landscape survey_potential(const PotentialJet& potential, double low, double high);

/// The first point from `from` towards `to` at which V′ changes sign, skipping `from` itself.
std::optional<double> next_extremum(const std::function<double(double)>& slope, double from,
                                    double to);

}  // namespace kinksweep
