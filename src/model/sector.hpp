#pragma once

#include <vector>

#include "model/model.hpp"

namespace kinksweep {

/// Whether the model's kink joins these two vacua, as closely as they must be typed.
bool joins(const Model& model, double low, double high);

/// The same V with the kink between any two of its neighbouring vacua: the model itself, if they
/// are its own. It is built once, and lives as long as the model. Throws KeyError.
const Model& sector_between(const Model& model, double low, double high);

/// Model::forces() for a field that crosses all these sectors of the model. Cusps are rounded for a
/// lattice of spacing dx, unless that is 0. Throws KeyError.
const std::vector<Force>& forces_across(const Model& model,
                                        const std::vector<const Model*>& sectors, double dx);

}  // namespace kinksweep
