#pragma once

#include "collision/collision.hpp"

namespace kinksweep {

/// The collision's own lattice, with what `precise` leaves to the program filled in from the model
/// and the kinks' speeds. Each retry makes those spacings finer.
Lattice chosen_lattice(const Model& model, const Collision& collision, int retries = 0);

/// Another lattice to compare a point on: dx and dt are `factor` times as large, be they given or
/// chosen, as far as dt stays stable. The energy tolerance grows as the error will.
Numerics rescaled(const Model& model, Numerics numerics, double factor);

/// Those two lattices' errors are as 1 to factor^order. For the high-order scheme it is a lower
/// bound, since the error of dx falls faster than that of dt.
int convergence_order(const Model& model, const Numerics& numerics);

}  // namespace kinksweep
