#pragma once

#include "farm/world.hpp"

namespace kinksweep {

/// The life of every rank but the first. It hands its errors to the master, which reports them.
void serve_master(World& world);

}  // namespace kinksweep
