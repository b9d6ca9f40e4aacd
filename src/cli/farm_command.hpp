#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "sweep/planning.hpp"

// What `run` and `rerun` share.

namespace kinksweep {

/// A checked command line, ready to meet its archive.
struct SweepCommand {
  std::filesystem::path archive;
  Run run;
  /// Reads the archive, and works out what is to be done.
  std::function<RunPlan(const std::filesystem::path&, SeriesCheck)> make_plan;
};

/// --set, --threads, --walltime, --reserve and --dry-run.
void add_farm_options(po::options_description& options);

std::vector<std::string> read_overrides(const po::variables_map& arguments);

/// Starts the ranks. The master alone calls `read_command`, prints, and returns other than 0.
ExitCode run_farm(const po::variables_map& arguments,
                  SweepCommand (*read_command)(const po::variables_map&));

}  // namespace kinksweep
