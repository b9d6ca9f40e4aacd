#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "farm/world.hpp"

// The ranks of one launch work on rank 0's command, so any other would be dropped in silence.

namespace kinksweep {

/// What this rank was told to compute and where to put it, for World::gather.
std::string describe_work(const po::variables_map& arguments);

/// Throws InputError unless the descriptions of all ranks mean the same.
void require_agreement(const World& world, const std::vector<std::string>& descriptions);

}  // namespace kinksweep
