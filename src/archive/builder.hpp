#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>

#include "archive/reader.hpp"

namespace kinksweep {

/// About how many bytes the archive takes with `spare_rows` more points.
double archive_bytes(const Contents& contents, std::int64_t spare_rows);

/// Makes the archive at `path` hold `contents`, with the series that it has for the finished
/// points. A large archive gets new tables beside its old ones; any other is written anew and
/// renamed over the old. A kill, or an exception from `between_blocks`, leaves the old contents or
/// the new. The caller holds the lock.
void build_archive(
    const std::filesystem::path& path, Contents& contents, std::int64_t spare_rows = 0,
    const std::function<void()>& between_blocks = [] {});

/// The same as a new file, with the series of `source`.
void build_archive_from(const ArchiveReader& source, const std::filesystem::path& path,
                        Contents& contents);

}  // namespace kinksweep
