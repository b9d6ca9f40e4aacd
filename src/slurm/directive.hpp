#pragma once

#include <string>

#include "job/syntax/setting.hpp"

namespace kinksweep {

/// One option of sbatch as a user wrote it, such as "--qos high", ready to follow "#SBATCH ".
/// Throws InputError, also for an option that would break the chain of jobs.
std::string read_directive(const Setting& setting);

}  // namespace kinksweep
