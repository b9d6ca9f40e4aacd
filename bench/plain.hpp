#pragma once

#include "initial/initial_field.hpp"
#include "solver/lattice.hpp"

// The plain solver's time for the whole lattice, from two builds of it. Every step costs it the
// same, so only some are timed.

namespace kinksweep::vectorized {
double plain_seconds(const Model& model, const InitialField& start, const Lattice& lattice);
}
namespace kinksweep::scalar {
double plain_seconds(const Model& model, const InitialField& start, const Lattice& lattice);
}
