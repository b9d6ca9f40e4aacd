#pragma once

#include <filesystem>
#include <string>

namespace kinksweep {

struct Submission {
  std::string job_id;
  /// Whatever else sbatch printed, such as a site's warnings.
  std::string remarks;
};

/// Saves the script as `file` and hands it to sbatch. Throws, with sbatch's words if it refuses.
Submission submit_script(const std::string& script, const std::filesystem::path& file);

}  // namespace kinksweep
