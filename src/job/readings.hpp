#pragma once

#include <string>
#include <vector>

#include "job/syntax/setting.hpp"

namespace kinksweep {

/// A line for each formula of a job that has passed its checks, which tells how it was read.
std::vector<std::string> formula_readings(const Setting& document);

}  // namespace kinksweep
