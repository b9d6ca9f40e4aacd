#pragma once

#include "solver/problem.hpp"

// The plain solver's time for the whole lattice, from two builds of it. Every step costs it the
// same, so only some are timed.

namespace kinksweep::vectorized {
double plain_seconds(const Problem& problem);
}
namespace kinksweep::scalar {
double plain_seconds(const Problem& problem);
}
