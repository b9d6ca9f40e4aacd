#pragma once

#include <optional>

#include "model/model.hpp"

namespace kinksweep {

/// The next minimum of V past `barrier` that is as low as `vacuum`, if there is one.
/// A higher minimum cannot fill the space between two free kinks.
std::optional<double> vacuum_beyond(const Model& model, double vacuum, double barrier);

/// |barrier − vacuum| / √(2 V(barrier)): the length on which a kink leaves that vacuum.
double core_length(const Model& model, double vacuum, double barrier);

/// The shorter of the two that the model's kink has: 1 for φ⁴. Lengths and times that the program
/// chooses are multiples of it, so that no result depends on the units.
double core_length(const Model& model);

/// M = ∫ √(2V) dφ
double mass_between(const Model& model, double from, double to);

}  // namespace kinksweep
