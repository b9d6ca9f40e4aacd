#pragma once

#include <vector>

#include "job/syntax/setting.hpp"

namespace kinksweep {

/// A table of single values for each kink of `kinks`, which is a list of tables or the text of a
/// KinkList. Throws InputError for an unknown or a missing key.
std::vector<Setting> read_kink_settings(const Setting& kinks);

}  // namespace kinksweep
