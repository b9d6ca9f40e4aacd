#pragma once

#include <optional>
#include <string>
#include <vector>

#include "initial/initial_data.hpp"
#include "job/axis.hpp"
#include "job/backdrop.hpp"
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

  /// The product of the pairs and the initial axes, the last axis varying fastest.
  [[nodiscard]] std::vector<InitialData> initial_data() const;

  const Setting& table;
  ModelGrid models;
  std::vector<Pair> pairs;
  /// One for each of initial_axes.
  std::vector<Axis> initial_values;
  Axis v0;
  Refinement refinement;
  std::optional<Backdrop> backdrop;
};

}  // namespace kinksweep
