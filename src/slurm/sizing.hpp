#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "slurm/site.hpp"

namespace kinksweep {

/// An estimate of the work that is left.
struct Demand {
  std::int64_t points = 0;
  double core_seconds = 0;
};

/// Lines for the user: how the work fits the site's allocation, a size that would suit it better,
/// and warnings if the chain may not get it done.
std::vector<std::string> advise_on_size(const Site& site, const Demand& demand);

}  // namespace kinksweep
