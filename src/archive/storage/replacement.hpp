#pragma once

#include <filesystem>

#include "archive/storage/descriptor.hpp"

// What a file must keep when a new one is renamed over it.

namespace kinksweep {

/// The absolute path that `name` stands for, through all links, also one to a file not yet made.
/// Throws InputError if they form a loop.
std::filesystem::path follow_links(const std::filesystem::path& name);

/// Gives `file` the group, mode, access list and extended attributes of `original`, and its owner
/// if we may. Does nothing if there is no original. Returns false if the group could not be kept.
bool inherit_rights(const std::filesystem::path& original, const Descriptor& file);

}  // namespace kinksweep
