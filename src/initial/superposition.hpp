#pragma once

#include "initial/initial_data.hpp"
#include "initial/kink.hpp"
#include "model/initial_field.hpp"

namespace kinksweep {

/// The sum of the boosted kinks, relaxed if long tails face each other, plus their wobbles. It
/// refers to the model, which must outlive it. Throws KeyError.
InitialField initial_field(const Model& model, const InitialData& initial, double v0);

/// By how much two neighbours, without their wobbles, have less energy than when far apart. It is
/// negative if they repel. Throws KeyError.
double binding_energy(const Kink& left, const Kink& right);

}  // namespace kinksweep
