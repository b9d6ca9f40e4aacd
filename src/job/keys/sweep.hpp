#pragma once

#include <optional>
#include <string>
#include <vector>

#include "job/keys/axis.hpp"
#include "job/keys/backdrop.hpp"
#include "job/keys/initial_grid.hpp"
#include "job/keys/model_grid.hpp"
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
  InitialGrid starts;
  Axis v0;
  Refinement refinement;
  std::optional<Backdrop> backdrop;

 private:
  Sweep(const Setting& source, const SweepForm& form, std::vector<std::string>& warnings);
};

}  // namespace kinksweep
