#pragma once

#include "archive/contents.hpp"

namespace kinksweep {

/// The fit of each scan that has one, for people to read; for a few scans, their windows too.
void print_fits(const Contents& contents);

/// A line for each scan with points to run: how many, and over which velocities.
void print_pending_scans(const Contents& contents);

}  // namespace kinksweep
