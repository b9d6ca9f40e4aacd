#pragma once

#include <span>
#include <vector>

#include "resonance/analysis.hpp"
#include "resonance/refinement.hpp"

// The lattice's error, by Richardson's rule: a value whose error grows `growth` times from the
// job's lattice to a coarser one is off by their difference over growth − 1.

namespace kinksweep {

/// One scan on both lattices, with the points of each in any order.
struct LatticeCheck {
  /// A point that was rerun on some third lattice has no result here.
  std::vector<ScanPoint> fine;
  std::vector<ScanPoint> coarse;
  double growth = 4;
};

/// Where the coarse lattice must be sampled next to find the values that the fine one has found,
/// whose refinement is over. Empty once it has. Like refine(), it depends on the points alone.
std::vector<Request> check_requests(const ScanSetup& setup, const LatticeCheck& check,
                                    const Refinement& settings);

/// Gives the analysis, which may rest on rerun points too, its lattice errors. Where one cannot be
/// told, it stays empty and the note says why.
void add_lattice_errors(const ScanSetup& setup, const LatticeCheck& check,
                        const Refinement& settings, const FitOptions& options,
                        ScanAnalysis& analysis);

}  // namespace kinksweep
