#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace kinksweep {

/// How jobs run on one cluster. Whatever is empty is left to the cluster's defaults.
struct Site {
  std::string name;
  std::string partition;
  std::string account;
  std::optional<std::int64_t> nodes;
  std::optional<std::int64_t> tasks_per_node;
  std::optional<std::int64_t> cpus_per_task;
  /// Of one job, in whole minutes, as SLURM counts it.
  std::optional<std::int64_t> minutes;
  /// How long before the limit a run stops, in seconds.
  std::int64_t margin = 120;
  /// How long a rank may be silent, in seconds.
  std::optional<double> rank_timeout;
  /// Of one node, as sbatch --mem takes it.
  std::string memory;
  std::vector<std::string> modules;
  /// Lines of shell, run as they are.
  std::vector<std::string> setup;
  std::string launcher = "srun";
  std::vector<std::string> launcher_flags;
  /// Each is ready to follow "#SBATCH ".
  std::vector<std::string> directives;
  std::int64_t max_jobs = 20;
};

/// The values typed after flags, by the key that they override.
using SiteFlags = std::map<std::string, std::vector<std::string>>;

/// A flag replaces its key, but directives add up. Throws InputError.
Site load_site(const std::filesystem::path& profile, const SiteFlags& flags);

/// The same for UTF-8 text, which messages call `name`.
Site parse_site(const std::string& text, const std::string& name, const SiteFlags& flags);

/// The flag that overrides a key, without its dashes.
std::string flag_of(std::string key);

}  // namespace kinksweep
