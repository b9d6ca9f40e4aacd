#pragma once

#include <string>
#include <vector>

#include "archive/hdf5/hdf5.hpp"

namespace kinksweep {

/// Copies the datasets, groups, links and attributes that a user has added to an archive into its
/// next build. One whose name the program has since taken gets "_user" after it; adds a note on
/// each of those, and on each that is skipped.
void copy_user_items(hid_t old_file, hid_t new_file, bool skip_damaged,
                     std::vector<std::string>& notes);

}  // namespace kinksweep
