#pragma once

#include <cstdint>
#include <vector>

#include "archive/contents.hpp"

namespace kinksweep {

/// Gives the scan of these points its analysis, from those that are done, with its own options.
void fit_scan(Contents& contents, const std::vector<std::int64_t>& ids);

/// Fits each scan that has no analysis, no pending point and no round of refinement to come.
void fit_finished_scans(Contents& contents);

/// Fits every scan, or `only` one, with new options. The contents keep the fits of finished scans.
/// Returns the scans with their new fits, provisional ones too, and the others without any.
std::vector<ScanRecord> refit(Contents& contents, const FitOptions& options,
                              std::optional<std::int64_t> only);

}  // namespace kinksweep
