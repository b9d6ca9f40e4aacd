#pragma once

#include "initial/initial_data.hpp"
#include "initial/initial_field.hpp"

namespace kinksweep {

/// The sum of the boosted kinks, relaxed if long tails face each other, plus their wobbles. It
/// refers to the model, which must outlive it. Throws KeyError.
InitialField initial_field(const Model& model, const InitialData& initial, double v0);

}  // namespace kinksweep
