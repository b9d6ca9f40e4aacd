#pragma once

#include "archive/contents.hpp"

// The archive's tables as CSV on standard output.

namespace kinksweep {

void export_points(const Contents& contents);
void export_scans(const Contents& contents);
void export_windows(const Contents& contents);
void export_fits(const Contents& contents);

}  // namespace kinksweep
