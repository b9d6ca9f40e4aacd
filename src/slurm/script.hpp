#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "slurm/site.hpp"

namespace kinksweep {

/// What a chain of jobs computes. The paths are absolute.
struct Work {
  std::filesystem::path program;
  std::filesystem::path archive;
  /// For a run. The script carries it, so that later edits of the job file change nothing.
  std::optional<std::string> job_text;
  /// Further flags of `run`, or of `rerun` if there is no job text.
  std::vector<std::string> flags;
};

/// The site's, or else the archive's name.
std::string job_name(const Site& site, const Work& work);

/// All the jobs of an archive append to one log.
std::filesystem::path log_path(const Work& work);

/// Throws InputError for an archive whose path SLURM cannot be told.
std::string batch_script(const Site& site, const Work& work);

}  // namespace kinksweep
