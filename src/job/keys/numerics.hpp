#pragma once

#include <string>
#include <vector>

#include "job/syntax/setting.hpp"
#include "measure/numerics.hpp"

namespace kinksweep {

/// `base`, changed by what the document sets. Throws InputError.
Numerics read_numerics(const Setting& document, Numerics base, std::vector<std::string>& warnings);

/// Each setting as "section.key = value", spelt as in a job file. Always as many, in one order.
std::vector<std::string> settings_of(const Numerics& numerics);

}  // namespace kinksweep
