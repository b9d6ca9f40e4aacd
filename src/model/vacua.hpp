#pragma once

#include <optional>

#include "model/model.hpp"

namespace kinksweep {

/// The next minimum of V past `barrier` that is as low as `vacuum`, if there is one.
/// A higher minimum cannot fill the space between two free kinks.
std::optional<double> vacuum_beyond(const Model& model, double vacuum, double barrier);

/// M = ∫ √(2V) dφ
double mass_between(const Model& model, double from, double to);

}  // namespace kinksweep
