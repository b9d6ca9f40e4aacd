#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>

#include "archive/contents.hpp"

namespace kinksweep {

/// About how many bytes the archive takes with `spare_rows` more points.
double archive_bytes(const Contents& contents, std::int64_t spare_rows);

/// Writes `contents` as a new file, with the finished points' series from the archive at `path`,
/// and renames it over that one: a kill leaves either whole. It calls `between_blocks` as it
/// copies, and an exception from there leaves the old file. The caller holds the lock.
void build_archive(
    const std::filesystem::path& path, Contents& contents, std::int64_t spare_rows = 0,
    const std::function<void()>& between_blocks = [] {});

}  // namespace kinksweep
