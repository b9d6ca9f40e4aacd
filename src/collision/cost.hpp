#pragma once

#include "collision/collision.hpp"

namespace kinksweep {

/// The core time of the collision on this machine if it runs to t_max, good to a factor of about
/// two. It times a short run of the model, which takes some milliseconds.
double estimate_seconds(const Model& model, const Collision& collision);

}  // namespace kinksweep
