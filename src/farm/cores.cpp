#include "farm/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <thread>

#include "support/launcher.hpp"

namespace kinksweep {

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
  double quota = 0;
  double period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && period > 0) {
    cores = std::min(cores, static_cast<int>(std::ceil(quota / period)) / ranks);
  }
  return std::max(cores, 1);
}

}  // namespace kinksweep
