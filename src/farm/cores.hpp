#pragma once

#include <bitset>
#include <filesystem>
#include <span>
#include <vector>

namespace kinksweep {

using CpuSet = std::bitset<1024>;

/// The CPUs that this process may run on.
CpuSet allowed_cpus();

/// How many CPUs each rank of one node gets, given those that each may run on. A CPU that several
/// may use goes to one of them. Every rank gets at least one.
std::vector<int> share_cpus(std::span<const CpuSet> ranks);

/// The cores' worth of time that the tightest quota grants this process, among its control groups
/// of either version and all their parents. Infinite without one. `root` stands for "/".
double cpu_quota(const std::filesystem::path& root = "/");

/// The most cores that SLURM or a quota grants one of a node's `ranks`. They need not
/// show in the affinity mask.
int granted_cores(int ranks);

}  // namespace kinksweep
