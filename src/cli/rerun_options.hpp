#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "sweep/planning.hpp"

namespace kinksweep {

/// --failed, --undecided and --point.
void add_rerun_options(po::options_description& options);

/// Those flags, and --set. Throws InputError unless they choose something.
RerunRequest read_rerun_request(const po::variables_map& arguments);

/// The flags that make the request's choice of points.
std::vector<std::string> selection_words(const RerunRequest& request);

}  // namespace kinksweep
