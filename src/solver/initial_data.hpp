#pragma once

#include "solver/collision.hpp"

namespace kinksweep {

double lorentz_factor(double velocity);

/// The sum of the two boosted solitons, which stand at ∓x0 at t = 0 and approach at v0. The
/// solvers start from its values at t = 0 and t = −dt, which is accurate to second order.
double approaching_pair(const Model& model, const Collision& collision, double x, double t);

/// 2γM
double pair_energy(const Model& model, double v0);

}  // namespace kinksweep
