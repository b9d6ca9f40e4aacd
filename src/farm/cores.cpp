#include "farm/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <optional>
#include <sstream>
#include <string>
#include <thread>

#include "support/launcher.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

bool lists_cpu(const std::string& controllers) {
  return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

// A line is ID:CONTROLLERS:PATH, where version 2 names no controllers.
std::optional<std::filesystem::path> own_group(const std::filesystem::path& root, bool version_2) {
  std::ifstream lines(root / "proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(lines, id, ':') &&
                                          std::getline(lines, controllers, ':') &&
                                          std::getline(lines, path);) {
    if (version_2 ? controllers.empty() : lists_cpu(controllers)) {
      return path;
    }
  }
  return std::nullopt;
}

// No limit is written "max" in version 2, and -1 in version 1.
double quota_of_group(const std::filesystem::path& folder) {
  double time = 0;
  double period = 0;
  if (!(std::ifstream(folder / "cpu.max") >> time >> period)) {
    std::ifstream(folder / "cpu.cfs_quota_us") >> time;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? time / period : infinity;
}

}  // namespace

double cpu_quota(const std::filesystem::path& root) {
  double quota = infinity;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // ID PARENT DEVICE TOP PLACE … - TYPE SOURCE OPTIONS, where TOP is the group shown at PLACE.
    std::string other;
    std::string top;
    std::string place;
    std::string type;
    std::string options;
    std::istringstream(line) >> other >> other >> other >> top >> place;
    std::istringstream(line.substr(line.find(" - ") + 1)) >> other >> type >> other >> options;
    if (type != "cgroup2" && !(type == "cgroup" && lists_cpu(options))) {
      continue;
    }
    std::filesystem::path folder = root / std::filesystem::path(place).relative_path();
    quota = std::min(quota, quota_of_group(folder));
    const std::filesystem::path group = own_group(root, type == "cgroup2").value_or(top);
    for (const std::filesystem::path& name : group.lexically_relative(top)) {
      quota = std::min(quota, quota_of_group(folder /= name));
    }
  }
  return quota;
}

CpuSet allowed_cpus() {
  cpu_set_t mask;
  const bool known = sched_getaffinity(0, sizeof mask, &mask) == 0;
  const std::size_t online = std::thread::hardware_concurrency();
  CpuSet cpus;
  for (std::size_t cpu = 0; cpu < cpus.size(); ++cpu) {
    cpus[cpu] = known ? CPU_ISSET(cpu, &mask) : cpu < online;
  }
  return cpus;
}

std::vector<int> share_cpus(std::span<const CpuSet> ranks) {
  std::vector<int> shares(ranks.size(), 0);
  for (std::size_t cpu = 0; cpu < CpuSet().size(); ++cpu) {
    int* smallest = nullptr;
    for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
      if (ranks[rank][cpu] && (smallest == nullptr || shares[rank] < *smallest)) {
        smallest = &shares[rank];
      }
    }
    if (smallest != nullptr) {
      ++*smallest;
    }
  }
  std::ranges::replace(shares, 0, 1);
  return shares;
}

int granted_cores(int ranks) {
  int cores = std::numeric_limits<int>::max();
  if (const auto each = environment_number("SLURM_CPUS_PER_TASK")) {
    cores = *each;
  } else if (const auto all = environment_number("SLURM_CPUS_ON_NODE")) {
    cores = *all / ranks;
  }
  if (const double quota = cpu_quota(); quota < infinity) {
    cores = std::min(cores, static_cast<int>(std::ceil(quota)) / ranks);
  }
  return std::max(cores, 1);
}

}  // namespace kinksweep
