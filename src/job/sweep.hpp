#pragma once

#include <string>
#include <vector>

#include "job/axis.hpp"
#include "job/model_grid.hpp"
#include "resonance/refinement.hpp"

namespace kinksweep {

/// One [[sweep]], read but not yet multiplied out.
struct Sweep {
  /// Throws InputError.
  Sweep(const Setting& source, std::vector<std::string>& warnings);

  [[nodiscard]] double scan_count() const;
  /// With the whole budget of refinement.
  [[nodiscard]] double point_count() const;

  const Setting& table;
  ModelGrid models;
  std::vector<Pair> pairs;
  Axis x0;
  Axis v0;
  Refinement refinement;
};

}  // namespace kinksweep
