#pragma once

#include <string>
#include <vector>

#include "archive/hdf5.hpp"

namespace kinksweep {

/// Copies the datasets, groups, links and attributes that a user has added to an archive into its
/// next build. One whose name the program has since taken gets "_user" after it; returns a note on
/// each of those.
std::vector<std::string> copy_user_items(hid_t old_file, hid_t new_file);

}  // namespace kinksweep
